package org.mortlang.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.interpreter.Run;

class ScenariosTest {
  private static final String MODEL = "m = fit lee_carter to (load 'data.csv')\n";

  private static double[] prices(int threads, String options) {
    Run run = Run.withData();
    run.threads = threads;
    return run.numbers(
        MODEL
            + "x = value annuity() on (simulate m with "
            + options
            + ") with age: 65, year: 2010, interest: 3%");
  }

  @Test
  void aPathDependsOnlyOnItsSeedAndItsNumber() {
    double[] many = prices(1, "paths: 1500, seed: 7");
    assertThat(prices(5, "paths: 1500, seed: 7")).containsExactly(many).doesNotHaveDuplicates();
    assertThat(prices(2, "paths: 300, seed: 7")).containsExactly(Arrays.copyOf(many, 300));
    assertThat(Arrays.copyOf(prices(2, "paths: 100_000, seed: 7"), 1500)).containsExactly(many);
    assertThat(prices(1, "paths: 300, seed: 8")).doesNotContain(many);
  }

  @Test
  void unseededSimulationsDifferFromEachOtherButNotFromRunToRun() {
    String script = MODEL + "x = [qx((simulate m with paths: 1), 65, 2020)[1] for i in 1..3]";
    assertThat(Run.withData().numbers(script))
        .doesNotHaveDuplicates()
        .containsExactly(Run.withData().numbers(script));
  }

  /**
   * Holds the promise that a seed keeps its draws, against the JDK's SplitMix64 and LXM's
   * definition.
   */
  @Property(seed = "5")
  void theStreamOfAPathIsAsTheManualDefinesIt(
      @ForAll int seed, @ForAll @IntRange(max = 50) int path) {
    RandomGenerator states = new SplittableRandom(new SplittableRandom(2L * seed).nextLong());
    long[] state = LongStream.generate(states::nextLong).limit(4L * path + 4).toArray();
    long mixed = state[4 * path + 1] + state[4 * path + 2];
    for (int round = 0; round < 2; round++) {
      mixed = (mixed ^ (mixed >>> 32)) * 0xdaba0b6eb09322e3L;
    }
    assertThat(new Seed(seed, true).generator(path).nextLong()).isEqualTo(mixed ^ (mixed >>> 32));
  }

  @Test
  void theIndexWalksWithItsDriftAndSigma() {
    double[] x =
        Run.withData()
            .numbers(
                MODEL
                    + """
                    kappa = (log(mx((simulate m with paths: 40_000, seed: 1), 70, 2009..2034)) - m.alpha[70]) / m.beta[70]
                    z = (kappa[2034] - m.kappa[2009] - 25 * m.drift) / (5 * m.sigma)
                    x = [mean(z), sd(z) - 1, correlation(kappa[2010], kappa[2034]) - 1 / 5, sd(kappa)[2009]]
                    """);
    assertThat(x).containsOnly(new double[] {0}, within(4 / Math.sqrt(40_000)));
  }

  @Test
  void pathsTooLargeToKeepGiveTheSameColumns() {
    assertThat(
            Run.withData()
                .numbers(
                    MODEL
                        + """
                        s = simulate m with paths: 200_000, seed: 1
                        x = max(abs(qx(s, 70, 2009..2060)[2010..2012][2012] - qx(s, 70, 2012)))
                        """))
        .containsExactly(0);
  }

  @Test
  void cancellingStopsEveryThread() {
    Run run = Run.withData();
    AtomicInteger asked = new AtomicInteger();
    run.threads = 3;
    run.cancelled = () -> asked.incrementAndGet() > 500;
    assertThatThrownBy(
            () ->
                run.run(
                    MODEL
                        + "x = value life_expectancy() on (simulate m with paths: 5e6) with age:"
                        + " 65, year: 2010"))
        .isInstanceOf(CancelledException.class);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("mort-paths"));
  }
}

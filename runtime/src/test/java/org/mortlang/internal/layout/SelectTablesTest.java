package org.mortlang.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.interpreter.Run;

/** One select table with two years of selection at ages 40 to 80, set out both ways. */
class SelectTablesTest {
  private static final String READ =
      "t = load 'f'%s\nx = [qx(t, age, selected_at: 60) for age in 60..63]";

  /** q at an attained age, some years after selection. */
  private static double q(int age, int duration, double lastShare) {
    return Gompertz.q(age) * List.of(0.5, lastShare, 1.0).get(Math.min(duration, 2));
  }

  private static double[] selectedAt60(double lastShare) {
    return IntStream.range(0, 4).mapToDouble(year -> q(60 + year, year, lastShare)).toArray();
  }

  private static String table(boolean attained, boolean staircase, double lastShare) {
    return "Age,1,2,Ultimate\n"
        + Gompertz.rows(
            40,
            staircase ? 85 : 80,
            row ->
                row
                    + IntStream.range(0, 3)
                        .mapToObj(
                            year -> {
                              int age = attained ? row : row + year;
                              boolean beyond = attained ? age - year > 80 && year < 2 : age > 85;
                              return "," + (beyond ? "" : q(age, year, lastShare));
                            })
                        .collect(Collectors.joining()));
  }

  @Property(seed = "13", tries = 80)
  void itIsReadRightlyOnEvidenceAndRefusedWithout(
      @ForAll boolean attained,
      @ForAll boolean titled,
      @ForAll boolean staircase,
      @ForAll @IntRange(min = 60, max = 100) int percent) {
    double share = percent / 100.0;
    String title = attained ? "Values of q[x-t]+t\n" : "Rates by issue age\n";
    Run run = new Run().file("f", (titled ? title : "") + table(attained, staircase, share));
    // A year of age adds less than 10%, so a share above 95% is out of order on the diagonal.
    boolean evident = titled || staircase || percent == 100 || (attained && percent >= 95);
    try {
      assertThat(run.numbers(READ.formatted(""))).containsExactly(selectedAt60(share));
      assertThat(evident || (attained && percent > 90)).isTrue();
    } catch (UserError e) {
      assertThat(evident).as(e.getMessage()).isFalse();
      assertThat(e.hint()).contains("attained_age", "selection_age");
    }
    assertThat(
            run.numbers(
                READ.formatted(
                    attained ? " with by: 'attained_age'" : " with by: 'selection_age'")))
        .containsExactly(selectedAt60(share));
  }

  @Test
  void survivorsGiveTheirChancesOfDying() {
    Run run =
        new Run()
            .file(
                "f",
                "x,l[x],l[x]+1,lx+2,x+2\n"
                    + "60,1000,990,891,62\n"
                    + "61,900,800,712.8,63\n"
                    + "62,700,600,356.4,64");
    assertThat(run.numbers(READ.formatted("")))
        .containsExactly(new double[] {0.01, 0.1, 0.2, 0.5}, within(1e-12));
  }

  @Test
  void aTitleAgainstAStaircaseIsAQuestion() {
    assertThat(
            new Run()
                .file("f", "Rates by issue age\n" + table(true, true, 0.8))
                .error("t = load 'f'"))
        .contains("staircase of empty cells suggests the first but its title the second");
  }
}

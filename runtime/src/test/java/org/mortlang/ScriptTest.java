package org.mortlang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScriptTest {
  static final byte[] DATA =
      bytes(org.mortlang.internal.interpreter.Run.withData().text("data.csv"));

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static MortException failure(Runnable work) {
    MortException error = catchThrowableOfType(MortException.class, work::run);
    assertThat(error).isNotNull();
    return error;
  }

  private static Result run(String text, Map<String, ?> parameters) {
    return Mort.create().compile(text).run(parameters);
  }

  /** An annuity in advance under a constant force. */
  private static double annuity(double force, double interest) {
    return 1 / (1 - Math.exp(-force) / (1 + interest));
  }

  @Test
  void takesEveryKindOfParameter() {
    Value law = run("b = constant_force(0.05)", Map.of()).get("b");
    Result result =
        run(
            """
            param n = 0
            param text = ""
            param list = []
            param array = []
            param map = {}
            param members = load "absent.csv"
            param basis = load "absent.csv"
            param born = ""
            param f = exp
            sums = [n, sum(list), sum(array), map.a[2], sum(members.amount), f(2), age_at(born, "2020-01-01")]
            words = "{text}!"
            price = value annuity() on basis with age: 60, interest: 3%
            """,
            Map.of(
                "n",
                0.03f,
                "text",
                "hello",
                "list",
                List.of(1, new BigDecimal("2.5")),
                "array",
                new int[] {4, 5},
                "map",
                Map.of("a", new double[] {6, 7}),
                "members",
                Value.table(Map.of("amount", new double[] {10, 20})),
                "basis",
                law,
                "born",
                LocalDate.of(1960, 1, 1),
                "f",
                (DoubleUnaryOperator) x -> x * x));
    assertThat(result.get("sums").asNumbers()).containsExactly(0.03, 3.5, 9, 7, 30, 4, 60);
    assertThat(result.get("words").asText()).isEqualTo("hello!");
    assertThat(result.last().orElseThrow().asNumber()).isCloseTo(annuity(0.05, 0.03), within(1e-9));
  }

  @Property(seed = "7", tries = 50)
  void arraysComeBackAsTheyWentIn(@ForAll double[] numbers) {
    double[] given = numbers.clone();
    Run run = Mort.create().compile("param x = []").prepare().set("x", given);
    Arrays.fill(given, -1);
    Result result = run.run();
    Arrays.fill(result.get("x").asNumbers(), -2);
    assertThat(result.get("x").asNumbers()).containsExactly(numbers);
  }

  @Test
  void givesTypedResultsOutputAndWarnings() {
    Result result =
        run(
            """
            r = {ok: true, s: series(60..61, [1, 2]), t: table({a: [3, 4], b: ["x", "y"]})}
            def twice(x) = 2 * x
            print "done"
            v = value annuity(term: 1) on constant_force(1%) with age: 0, interest: 3
            """,
            Map.of());
    assertThat(result.names()).containsExactly("r", "twice", "v");
    assertThat(result.get("r").fields()).containsExactly("ok", "s", "t");
    assertThat(result.get("r").get("ok").asBoolean()).isTrue();
    assertThat(result.get("r").get("s").at(61).asNumber()).isEqualTo(2);
    assertThat(result.get("r").get("t").asList().get(1).get("b").asText()).isEqualTo("y");
    assertThat(result.get("twice").call(21).asNumber()).isEqualTo(42);
    assertThat(result.output()).containsExactly("done");
    assertThat(result.warnings()).singleElement().asString().contains("300%");
    assertThat(failure(() -> result.get("r").asNumber()))
        .hasMessage("This is a record, and not a number.");
    assertThat(failure(() -> result.get("twise")).hint()).contains("twice");
  }

  @Test
  void aFaultHasItsMessageHintAndPlace() {
    MortException error = failure(() -> run("print 1\nx = sqr(4)", Map.of()));
    assertThat(error).hasMessage("The name `sqr` is not known here.");
    assertThat(error.hint()).contains("sqrt");
    assertThat(error.position()).contains(new MortException.Position("script", 2, 5));
    assertThat(error.output()).containsExactly("1");
    assertThat(failure(() -> Mort.create().compile("x = (1")).position()).isPresent();
    assertThat(failure(() -> run("param rate = 1", Map.of("rat", 2))).hint()).contains("rate");
  }

  @Test
  void nothingThatIsNoNumberPassesForOne() {
    assertThat(
            failure(
                () -> run("param x = []\ny = sum(x)", Map.of("x", new double[] {1, Double.NaN}))))
        .hasMessageContaining("x[2]");
    assertThat(failure(() -> Value.of(new double[] {Double.NaN}).asNumbers()))
        .hasMessageContaining("no data");
    assertThat(failure(() -> run("param x = 1", Map.of("x", 1 / 0.0))))
        .hasMessage("`x` is infinite.");
    assertThat(failure(() -> run("param x = 1", Map.of("x", new Object()))))
        .hasMessageContaining("java.lang.Object");
    List<Object> endless = new ArrayList<>();
    endless.add(endless);
    assertThat(failure(() -> Value.of(endless))).hasMessageContaining("nested more than 200");
  }

  @Test
  void callsTheHostsFunctions() {
    IOException broken = new IOException("The database is down.");
    Mort mort =
        Mort.builder()
            .function("mu", List.of("x", "a"), given -> given.get(1).asNumber())
            .function(
                "less",
                List.of("a", "b"),
                given -> given.get(0).asNumber() - given.get(1).asNumber())
            .function("nan", List.of(), given -> Double.NaN)
            .function(
                "rate",
                List.of(),
                given -> {
                  throw broken;
                })
            .file("lib/common.mort", bytes("difference = less(b: 1, a: 5)"))
            .build();
    Result result =
        mort.compile(
                "import 'lib/common.mort'\n"
                    + "x = value annuity() on law(mu, a: 0.2) with age: 0, interest: 0")
            .run();
    assertThat(result.get("difference").asNumber()).isEqualTo(4);
    assertThat(result.get("x").asNumber()).isCloseTo(annuity(0.2, 0), within(1e-8));
    MortException error = failure(mort.compile("x = 1 + rate()")::run);
    assertThat(error)
        .hasMessage("The function `rate` failed: The database is down.")
        .hasCause(broken);
    assertThat(error.position().orElseThrow().column()).isEqualTo(9);
    assertThat(failure(mort.compile("x = nan()")::run)).hasMessageContaining("gave no value");
  }

  @Test
  void readsAndWritesInMemory() {
    Result result =
        Mort.builder()
            .allowWritingToMemory()
            .build()
            .compile(
                "t = load 'in.csv'\n"
                    + "write table({b: 2 * t.a}) to 'out/b.csv'\n"
                    + "b = (load './out/b.csv').b")
            .prepare()
            .file("in.csv", bytes("a\n1\n2\n"))
            .run();
    assertThat(result.get("b").asNumbers()).containsExactly(2, 4);
    assertThat(result.files()).containsOnlyKeys("out/b.csv");
  }

  @Test
  void isFollowedAndCancelled() {
    List<Double> shares = new CopyOnWriteArrayList<>();
    Run run =
        Mort.builder()
            .threads(3)
            .build()
            .compile(
                "x = qx((simulate (fit lee_carter to (load 'data.csv')) with paths: 1e6), 65,"
                    + " 2500)")
            .prepare()
            .file("data.csv", DATA)
            .onProgress((task, share) -> shares.add(share))
            .cancelWhen(() -> shares.size() > 2);
    assertThat(failure(run::run).isCancelled()).isTrue();
    assertThat(shares).isSorted().hasSizeLessThan(100);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("mort"));

    Thread.currentThread().interrupt();
    assertThat(failure(Mort.create().compile("x = 1")::run).isCancelled()).isTrue();
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void valuesOutliveTheTimeLimitOfTheirRun() throws InterruptedException {
    String text = "def mu(x, a) = a\nb = law(mu, a: 0.1)";
    run(text, Map.of());
    Basis law =
        Mort.builder()
            .timeLimit(Duration.ofMillis(500))
            .build()
            .compile(text)
            .run()
            .get("b")
            .asBasis();
    Thread.sleep(600);
    assertThat(law.qx(50)).isCloseTo(1 - Math.exp(-0.1), within(1e-12));
  }

  @Test
  void eightThreadsShareOneScriptAndLeaveNothingBehind() throws Exception {
    Script script =
        Mort.builder()
            .file("data.csv", DATA)
            .threads(1)
            .build()
            .compile(
                """
                param model = fit lee_carter to (load "data.csv")
                param age = 65
                def priced(basis) = value annuity(term: 5) on basis with age: age, year: 2010, interest: 2%
                x = mean(priced((simulate model with paths: 20)))
                """);
    Value model = script.run().get("model");
    IntFunction<Result> run = i -> script.run(Map.of("model", model, "age", 60 + i % 20));
    double[] alone =
        IntStream.range(0, 20).mapToDouble(i -> run.apply(i).get("x").asNumber()).toArray();
    Queue<WeakReference<Object>> leavings = new ConcurrentLinkedQueue<>();
    Callable<Void> work =
        () -> {
          for (int i = 0; i < 1_000; i++) {
            Result result = run.apply(i);
            assertThat(result.get("x").asNumber()).isEqualTo(alone[i % 20]);
            leavings.add(new WeakReference<>(result.get("priced").raw));
          }
          return null;
        };
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (Future<Void> done : threads.invokeAll(Collections.nCopies(8, work))) {
        done.get();
      }
      System.gc();
      assertThat(leavings).hasSize(8_000).allMatch(left -> left.get() == null);
      Reference.reachabilityFence(run);
    } finally {
      threads.shutdown();
    }
  }
}

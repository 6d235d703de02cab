package org.mortlang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mortlang.ScriptTest.failure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SandboxTest {
  @TempDir Path root;
  private Path granted;

  @BeforeEach
  void makeFolders() throws IOException {
    granted = Files.createDirectory(root.resolve("granted"));
    Path secret = Files.createDirectory(root.resolve("granted-not"));
    for (Path folder : List.of(granted, secret)) {
      Files.writeString(folder.resolve("a.csv"), "a\n1\n");
      Files.writeString(folder.resolve("a.mort"), "a = 1\n");
    }
  }

  private static List<String> uses(String path) {
    return List.of(
        "x = load '" + path + ".csv'",
        "import '" + path + ".mort'",
        "write 2 to '" + path + ".csv'");
  }

  @Test
  void nothingIsGrantedAtFirst() {
    for (String text : uses(granted.resolve("a").toString())) {
      assertThat(failure(() -> Mort.create().compile(text).run()))
          .hasMessageContaining("not allowed");
    }
    assertThat(failure(Mort.create().compile("x = load hmd('BEL')")::run))
        .hasMessage("Downloads are not allowed here.");
    assertThat(failure(() -> Mort.create().compile(importer())))
        .hasMessageContaining("not allowed");
  }

  private Path importer() {
    try {
      return Files.writeString(granted.resolve("b.mort"), "import 'a.mort'");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aGrantedFolderServesAndReadingIsNotWriting() {
    Mort reader = Mort.builder().allowReading(granted).build();
    assertThat(reader.compile(importer()).run().get("a").asNumber()).isEqualTo(1);
    assertThat(failure(reader.compile("write 1 to 'a.csv'")::run))
        .hasMessage("The script is not allowed to write a.csv.");
    assertThat(failure(reader.compile("x = load 'b.csv'")::run))
        .hasMessage("There is no file b.csv.");
    Mort.builder()
        .allowWriting(granted)
        .build()
        .compile("write (load 'a.csv') to 'new/../deep/er/c.csv'")
        .run();
    assertThat(granted.resolve("deep/er/c.csv")).content().contains("1");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Making links needs a privilege there.")
  void noPathLeadsOutOfIt() throws IOException {
    Path secret = root.resolve("granted-not");
    Files.createSymbolicLink(granted.resolve("folder"), secret);
    for (String ending : List.of(".csv", ".mort")) {
      Files.createSymbolicLink(granted.resolve("file" + ending), secret.resolve("a" + ending));
      Files.createSymbolicLink(
          granted.resolve("dangling" + ending), secret.resolve("new" + ending));
    }
    Mort mort = Mort.builder().allowWriting(granted).build();
    for (String path :
        List.of(
            "../granted-not/a",
            "../granted-not/absent",
            "x/../../granted-not/a",
            secret + "/a",
            "folder/a",
            "folder/deep/new",
            "file",
            "dangling")) {
      for (String text : uses(path)) {
        assertThat(failure(() -> mort.compile(text).run()))
            .as(text)
            .hasMessageContaining("not allowed");
      }
    }
    assertThat(secret.toFile().list()).containsExactlyInAnyOrder("a.csv", "a.mort");
    assertThat(secret.resolve("a.csv")).hasContent("a\n1\n");
  }

  private static String doubling(String first, String step) {
    return "x = " + first + "\nfor i in 1..90 { x = " + step + " }\nprint x";
  }

  static Stream<Arguments> runaways() {
    return Stream.of(
        Arguments.of("x = 1..4e7", "limit is 100,000"),
        Arguments.of("x = [1..1000 for i in 1..1000]", "limit is 100,000"),
        Arguments.of(
            "x = qx(from_mx(wide(table({age: 1..900, year: 1..900, value: (1..900) * 0}))), 1, 1)",
            "limit is 100,000"),
        Arguments.of(doubling("'ab'", "'{x}{x}'"), "limit is 100,000"),
        Arguments.of(doubling("'ab'", "[x, x]"), "limit is 100,000"),
        Arguments.of(doubling("1", "{a: x, b: x}"), "limit is 100,000"),
        Arguments.of(doubling("constant_force(1%)", "x + x"), "more than 200 others"),
        Arguments.of(doubling("annuity()", "x + x"), "more than 10,000 parts"),
        Arguments.of(doubling("line(1..3)", "x + x"), "255"),
        Arguments.of("x = 1\nfor i in 1..999 { x = [x] }", "nested more than 200"),
        Arguments.of("def f(x) = f(x + 1)\ny = f(1)", "more than 100 deep"),
        Arguments.of("x = simulate normal() with paths: 1001", "limit is 1,000"),
        Arguments.of("for i in 1..9999 { print '' }", "limit of 20,000 bytes"),
        Arguments.of("for i in 1..9 { write i to '{i}.csv' }", "limit of 20,000 bytes"),
        Arguments.of("for i in 1..999 { x = annuity(growth: i) }", "limit of 20,000 bytes"));
  }

  @ParameterizedTest
  @MethodSource("runaways")
  void aRunawayIsToldItsLimit(String text, String limit) {
    Mort mort =
        Mort.builder()
            .sizeLimit(100_000)
            .pathLimit(1_000)
            .outputLimit(20_000)
            .allowWritingToMemory()
            .build();
    MortException error = failure(mort.compile(text)::run);
    assertThat(error).hasMessageContaining(limit);
    assertThat(error.position()).isPresent();
    assertThat(error.isCancelled()).isFalse();
  }

  /** Each would take hours, so the test's own timeout tells only whether it stops at all. */
  @ParameterizedTest
  @Timeout(60)
  @ValueSource(
      strings = {
        "for i in 1..1e6 { for j in 1..1e6 { } }",
        "def f(n) = if n == 0 then 1 else f(n - 1) + f(n - 1)\nx = f(90)",
        "x = bootstrap(m, 100_000)",
        "x = qx((simulate one_year(m) with paths: 1e6), 65, 2020)",
        "x = value annuity(per_year: 365) on (simulate m with paths: 1e6) with age: 60, year: 2010,"
            + " interest: 0",
        "x = value annuity(per_year: 365, term: 9e4 + (1..9999)) on constant_force(1e-9) with age:"
            + " 0, interest: 0",
        "def mu(x, a) = a + 0 * sum([sum(1..1e5) for i in 1..1e5])\n"
            + "x = fit law(mu) to [70, 80] with start: {a: 1}",
        "x = false and sum([sum(1..1e5) for i in 1..1e6]) > 0"
      })
  void timeRunsOutAnywhere(String text) {
    Value model =
        Mort.builder()
            .file("d.csv", ScriptTest.DATA)
            .build()
            .compile("m = fit lee_carter to (load 'd.csv')")
            .run()
            .get("m");
    Mort mort = Mort.builder().timeLimit(Duration.ofMillis(100)).build();
    assertThat(failure(() -> mort.compile("param m = 0\n" + text).run(Map.of("m", model))))
        .hasMessage("The script ran for longer than the limit of 0.1 s.");
    assertThat(Mort.create().compile("1 + 1").run().last().orElseThrow().asNumber()).isEqualTo(2);
  }
}

package org.mortlang.internal.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every example in a Turkish locale, from a folder with a space in its name. */
class ExamplesTest {
  @TempDir static Path scratch;
  private static Path folder;
  private static final Map<String, Tools.Result> RESULTS = new TreeMap<>();

  @BeforeAll
  static void runAll() throws Exception {
    folder = Files.createDirectories(scratch.resolve("my examples/data")).getParent();
    for (String data : List.of("data/denmark.csv", "data/made-up-scheme.csv")) {
      Files.copy(Path.of(data), folder.resolve(data));
    }
    try (Stream<Path> examples = Files.list(Path.of(""))) {
      Map<String, Future<Tools.Result>> runs = new TreeMap<>();
      ExecutorService two = Executors.newFixedThreadPool(2);
      for (Path script :
          Stream.concat(examples, Stream.of(Path.of("src/test/resources/every-chart.mort")))
              .filter(file -> file.toString().endsWith(".mort"))
              .toList()) {
        Path copy = Files.copy(script, folder.resolve(script.getFileName()));
        runs.put(
            script.getFileName().toString().replace(".mort", ""),
            two.submit(
                () -> Tools.run(Tools.mortProcess("run", copy.toString(), "--json"), scratch)));
      }
      two.shutdown();
      for (Map.Entry<String, Future<Tools.Result>> run : runs.entrySet()) {
        RESULTS.put(run.getKey(), run.getValue().get());
      }
    }
  }

  static Set<String> examples() {
    return RESULTS.keySet();
  }

  private static Path workbook(String example) {
    return folder.resolve("out/" + example + ".xlsx");
  }

  private static JsonObject json(String example) {
    return JsonParser.parseString(RESULTS.get(example).out()).getAsJsonObject();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void runsQuietlyAndWritesItsWorkbook(String example) {
    assertThat(RESULTS.get(example))
        .satisfies(result -> assertThat(result.status()).as(result.out()).isZero())
        .extracting(Tools.Result::err)
        .isEqualTo("");
    assertThat(json(example).getAsJsonArray("warnings")).isEmpty();
    assertThat(workbook(example)).isNotEmptyFile();
  }

  @Test
  void thePensionCostsWhatNumPyFinds() {
    // 400,000 paths in NumPy give 14,559.7 and 15,236.6; the margins are four standard errors.
    String[] words =
        json("pension").getAsJsonArray("output").get(0).getAsString().replace(",", "").split(" ");
    assertThat(Double.parseDouble(words[1])).isCloseTo(14_559.7, within(11.0));
    assertThat(Double.parseDouble(words[4])).isCloseTo(15_236.6, within(52.0));
  }

  @Test
  void theReadmeShowsTheExampleAndItsOutput() throws IOException {
    assertThat(Files.readString(Tools.ROOT.resolve("README.md")))
        .contains(
            Files.readString(Path.of("pension.mort")),
            json("pension").getAsJsonArray("output").get(0).getAsString());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theWorkbookPassesTheSchema(String example) throws Exception {
    Tools.Result result =
        Tools.run(
            new ProcessBuilder(Tools.require("ooxml-validator"), workbook(example).toString()),
            scratch);
    assertThat(result.out()).contains("\"ok\": true");
  }

  @Test
  void libreOfficeDrawsTheChartsAndKeepsMortsMarks() throws Exception {
    String office = Tools.require("soffice");
    for (String format : List.of("pdf", "xlsx")) {
      Tools.run(
          new ProcessBuilder(
              office,
              "-env:UserInstallation=" + scratch.resolve("profile").toUri(),
              "--headless",
              "--convert-to",
              format,
              "--outdir",
              "saved",
              workbook("pension").toString()),
          scratch);
    }
    assertThat(
            Tools.run(
                    new ProcessBuilder(Tools.require("pdftotext"), "saved/pension.pdf", "-"),
                    scratch)
                .out())
        .contains("the index of mortality over time", "95% band", "SHA-256")
        .doesNotContain("###");
    Files.writeString(scratch.resolve("again.mort"), "write {Price: 1} to 'saved/pension.xlsx'");
    assertThat(Tools.run(Tools.mortProcess("run", "again.mort"), scratch).err())
        .startsWith("Wrote");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a process cannot be signalled there")
  void aSignalStopsLongWorkCleanly() throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("long.mort"),
            """
            model = fit lee_carter to (load "data/denmark.csv" with sex: "male")
            print "started"
            write (value life_expectancy() on (simulate model with paths: 2e7) with age: 0, year: 2013) to "out/long.csv"
            """);
    Process process = Tools.mortProcess("run", script.toString()).start();
    assertThat(process.inputReader().readLine()).isEqualTo("started");
    process.toHandle().destroy();
    assertThat(process.errorReader().lines()).containsExactly("Stopped.");
    assertThat(process.waitFor()).isNotZero();
    assertThat(folder.resolve("out/long.csv")).doesNotExist();
  }
}

package org.mortlang.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mortlang.internal.cli.Main;

/** The jar under spark-submit's own class, against the command on one machine. */
@Timeout(600)
class OnSparkTest {
  private static final String SCRIPT = Path.of("src/test/resources/everything.mort").toString();

  @TempDir Path folder;

  private JsonObject run(String main, String... arguments) throws Exception {
    Process process =
        Processes.java(main, arguments).redirectError(folder.resolve("log").toFile()).start();
    return Processes.json(process);
  }

  private JsonObject submit(String script) throws Exception {
    return run(
        Processes.SUBMIT,
        "--master",
        "local[2]",
        "--conf",
        "spark.ui.enabled=false",
        "--conf",
        "spark.driver.host=127.0.0.1",
        Processes.JAR,
        script,
        "--json");
  }

  @Test
  void givesTheSameNumbersWarningsAndErrors() throws Exception {
    JsonObject alone = run(Main.class.getName(), "run", SCRIPT, "--json");
    assertThat(alone.getAsJsonObject("error").get("message").getAsString())
        .startsWith("There are 4,499 bad policies");
    assertThat(alone.getAsJsonArray("warnings")).isNotEmpty();
    assertThat(submit(SCRIPT)).isEqualTo(alone);
    assertThat(Files.readString(folder.resolve("log")).split("Got job", -1)).hasSizeGreaterThan(25);
  }

  @Test
  void aScriptsOwnLawStaysOnTheDriverAndAWorkbookIsWritten() throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("own.mort"),
            "def mu(x, a) = a\n"
                + "x = value pure_endowment(term: 1) on law(mu, a: 0.5) with age: (1..5000) / 100,"
                + " interest: 0\n"
                + "m = mean(x)\n"
                + "write m to 'm.xlsx'");
    JsonObject result = submit(script.toString());
    assertThat(result.getAsJsonObject("values").get("m").getAsDouble())
        .isCloseTo(Math.exp(-0.5), within(1e-9));
    assertThat(result.getAsJsonArray("warnings"))
        .singleElement()
        .asString()
        .contains("on the driver alone");
    assertThat(folder.resolve("m.xlsx")).isNotEmptyFile();
  }
}

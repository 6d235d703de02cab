package org.mortlang.internal.excel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mortlang.Mort;

/** Libraries complain once, as they are first loaded, so this takes a JVM of its own. */
class QuietTest {
  static final class Host {
    private Host() {}

    public static void main(String[] args) {
      Mort.builder()
          .allowWriting(Path.of(args[0]))
          .build()
          .compile("param file = ''\nwrite 1..3 to file\nwrite 4..6 to file with sheet: 'More'")
          .run(Map.of("file", args[0] + "/book.xlsx"));
    }
  }

  @Test
  void workbooksPrintNothingInAHostWithoutLogging(@TempDir Path folder) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Host.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEmpty();
    assertThat(process.waitFor()).isZero();
    assertThat(folder.resolve("book.xlsx")).isNotEmptyFile();
  }
}

package org.mortlang.internal.excel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mortlang.Mort;
import org.mortlang.MortException;
import org.mortlang.Script;

/** Libraries choose where to complain as they are first loaded, so this takes a JVM of its own. */
class QuietTest {
  /** Writes to each file, and prints only whether that worked. */
  static final class Host {
    private Host() {}

    public static void main(String[] files) {
      Script script =
          Mort.builder()
              .allowWriting(Path.of(files[0]).getParent())
              .build()
              .compile("param file = ''\nwrite {More: 1} to file");
      for (String file : files) {
        try {
          script.run(Map.of("file", file));
          System.out.println("written");
        } catch (MortException e) {
          System.out.println("refused");
        }
      }
    }
  }

  private static String changed(Folder folder, String part, String before, String after)
      throws IOException {
    Map<String, String> parts = folder.parts("book.xlsx");
    parts.compute(part, (name, text) -> text.replace(before, after));
    String name = part.replaceAll("\\W", "") + ".xlsx";
    folder.zip(name, parts);
    return folder.file(name).toString();
  }

  @Test
  void workbooksPrintNothingInAHostWithoutLogging(@TempDir Path root) throws Exception {
    Folder folder = new Folder(root);
    folder.run("write {Rates: 1} to 'book.xlsx'");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Host.class.getName(),
                folder.file("book.xlsx").toString(),
                changed(folder, "[Content_Types].xml", "PartName=", "PartName"),
                changed(folder, "xl/workbook.xml", "Rates", "Døde"))
            .redirectErrorStream(true)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines())
        .containsExactly("written", "refused", "refused");
  }
}

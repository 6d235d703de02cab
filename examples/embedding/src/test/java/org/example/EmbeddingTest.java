package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.mortlang.Mort;

class EmbeddingTest {
  private static final Path DATA = Path.of("../data");

  @Test
  void everyWayGivesTheClosedForm() throws Exception {
    double alive = Math.exp(-0.05);
    assertEquals(1000 / (1 - alive / 1.04), Embedding.script(), 1e-6);
    assertEquals(1 - alive, Embedding.polyglot(), 1e-12);
    assertEquals(2 * (1 - alive), Embedding.fromJavaScript(), 1e-12);
    assertEquals(Math.pow(alive, 10), (Double) Embedding.scriptEngine(), 1e-12);
  }

  @Test
  void theLibraryFindsWhatNumPyDoes() {
    // 400,000 paths in NumPy give 14,559.7; the margin is four standard errors.
    assertEquals(
        14_559.7,
        Arrays.stream(Embedding.library(DATA.resolve("denmark.csv"))).average().orElseThrow(),
        11);
  }

  @Test
  void anUntrustedScriptMakesAWorkbookAndNoMore() {
    byte[] members = "pension\n100\n200\n".getBytes(StandardCharsets.UTF_8);
    String text = "write table({p: (load 'members.csv').pension * spot_rate(10)}) to 'report.xlsx'";
    Mort reader =
        Mort.builder()
            .file("r.xlsx", Embedding.untrusted(text, DATA, members, () -> false))
            .build();
    assertEquals(
        9, reader.compile("sum((load 'r.xlsx').p)").run().last().orElseThrow().asNumber(), 1e-12);
    assertThrows(
        IllegalArgumentException.class,
        () -> Embedding.untrusted("import '../pension.mort'", DATA, members, () -> false));
  }

  @Test
  void theManualsSnippetsAreThisCode() throws IOException {
    String code =
        Files.readString(Path.of("src/main/java/org/example/Embedding.java")).replaceAll("\\s", "");
    List<String> snippets =
        Pattern.compile("(?s)```java(.*?)```")
            .matcher(Files.readString(Path.of("../../docs/embedding.md")))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertFalse(snippets.isEmpty());
    snippets.forEach(snippet -> assertTrue(code.contains(snippet.replaceAll("\\s", "")), snippet));
  }
}

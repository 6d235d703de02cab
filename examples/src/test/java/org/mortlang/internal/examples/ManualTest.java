package org.mortlang.internal.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mortlang.internal.builtin.Help;
import org.mortlang.internal.builtin.Library;
import org.mortlang.internal.syntax.Syntax;

/** Keeps the manual true. */
class ManualTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?ms)^```mort\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?");
  private static final Pattern BESIDE_R = Pattern.compile("(?m)^\\| `.* \\| `([^`]*)` \\|$");
  private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]*))?\\)");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Tools.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(Tools.ROOT.resolve("README.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  /** A page's examples are one script, and each prints the text that stands under it. */
  @ParameterizedTest
  @MethodSource("pages")
  void examplesPrintWhatIsShownAlsoInGermany(Path page, @TempDir Path folder) throws Exception {
    String text = Files.readString(page);
    assertThat(text.lines().filter(line -> line.equals("```")).count())
        .as("every block names its language")
        .isEqualTo(text.lines().filter(line -> line.matches("```\\w+")).count());
    StringBuilder script = new StringBuilder();
    StringBuilder shown = new StringBuilder();
    for (MatchResult example : EXAMPLE.matcher(text).results().toList()) {
      script.append(example.group(1)).append("print '§'\n");
      shown.append(example.group(2) == null ? "" : example.group(2)).append("§\n");
    }
    if (page.endsWith("from-r.md")) {
      List<MatchResult> rows = BESIDE_R.matcher(text).results().toList();
      assertThat(rows).hasSizeGreaterThan(30);
      rows.forEach(
          row ->
              script
                  .append(row.group(1).startsWith("write") ? "" : "x = ")
                  .append(row.group(1))
                  .append('\n'));
    }
    if (!script.isEmpty()) {
      Files.copy(
          Path.of("data/denmark.csv"),
          Files.createDirectory(folder.resolve("data")).resolve("denmark.csv"));
      Files.writeString(folder.resolve("page.mort"), script);
      Tools.Result result =
          Tools.run(Tools.mortProcess(Locale.GERMANY, "run", "page.mort"), folder);
      assertThat(result.err().lines()).allMatch(line -> line.startsWith("Wrote "));
      assertThat(result.out()).isEqualToNormalizingNewlines(shown.toString());
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (MatchResult link :
        LINK.matcher(Files.readString(page).replaceAll("(?s)```.*?```", "")).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(
                Files.readAllLines(target).stream()
                    .filter(line -> line.startsWith("#"))
                    .map(
                        line ->
                            line.toLowerCase(Locale.ROOT)
                                .replaceAll("^#+ |[^\\w -]", "")
                                .replace(' ', '-')))
            .contains(link.group(2));
      }
    }
  }

  @Test
  void theBuiltInsAreAsDeclared() throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "# Built-ins",
                "",
                "Generated from their declarations, as is `mort help NAME`. An option with a colon"
                    + " has to be named."));
    Library.byTopic()
        .forEach(
            (topic, names) -> {
              lines.addAll(List.of("", "## " + topic));
              for (String name : names) {
                lines.addAll(List.of("", "**`" + Help.usage(name) + "`** " + Help.summary(name)));
                Map<String, String> options = Help.options(name);
                lines.addAll(options.isEmpty() ? List.of() : List.of(""));
                options.forEach((option, help) -> lines.add("- `" + option + "`: " + help));
              }
            });
    Path page = Tools.ROOT.resolve("docs/built-ins.md");
    if (Boolean.getBoolean("manual.rewrite")) {
      Files.write(page, lines);
    }
    assertThat(Files.readAllLines(page))
        .as("-Dmanual.rewrite=true writes the page anew")
        .isEqualTo(lines);
  }

  @Test
  void theEditorsAndTheManualKnowTheLexersWords() throws IOException {
    String grammar = Files.readString(Tools.ROOT.resolve("editors/mort.tmLanguage.json"));
    assertThat(
            Pattern.compile("b\\(([a-z|]+)\\)")
                .matcher(grammar)
                .results()
                .flatMap(words -> Stream.of(words.group(1).split("\\|"))))
        .containsExactlyInAnyOrderElementsOf(Syntax.reservedWords());
    assertThat(Files.readString(Tools.ROOT.resolve("docs/language.md")).replace('\n', ' '))
        .contains("`" + String.join(" ", Syntax.reservedWords()) + "`");
  }
}

package org.mortlang.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;

class DelimitedTextTest {
  private static Sheet read(String text) {
    return Formats.read("f", text.getBytes(StandardCharsets.UTF_8), null, null).sheets().get(0);
  }

  /** A quote anywhere sends the whole text through Commons CSV. */
  @Property(seed = "17")
  void linesWithoutQuotesAreCutAsTheParserReadsThem(
      @ForAll @Chars({'a', '1', 'é', ' ', ',', ';', '\t', '\n', '\r', '\'', '='}) String body,
      @ForAll @IntRange(max = 2) int separator) {
    String start = "sep=" + ",;\t".charAt(separator) + "\n" + body + "\n";
    Sheet cut = read(start + "x");
    Sheet parsed = read(start + "\"x\"");
    assertThat(cut.rows().stream().map(Arrays::asList))
        .containsExactlyElementsOf(parsed.rows().stream().map(Arrays::asList).toList());
    assertThat(List.copyOf(cut.lines())).isEqualTo(List.copyOf(parsed.lines()));
  }
}

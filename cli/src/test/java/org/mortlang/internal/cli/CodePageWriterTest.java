package org.mortlang.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodePageWriterTest {
  private static String shown(String text, String codePage) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer writer = new CodePageWriter(bytes, Charset.forName(codePage))) {
      writer.write(text);
    }
    return bytes.toString(codePage);
  }

  @ParameterizedTest
  @CsvSource({
    "cp437, mu... é -1 r α 10-^3 ?",
    "cp1252, mu… é -1 r alpha 10-³ ?",
    "UTF-8, μ… é −1 ř α 10⁻³ 😀"
  })
  void aSignThatIsLackingHasAStandIn(String codePage, String expected) throws IOException {
    assertThat(shown("μ… é −1 ř α 10⁻³ 😀", codePage)).isEqualTo(expected);
  }

  @Property(seed = "21")
  void whatTheCodePageHasStaysAsItIs(@ForAll @CharRange(from = '\u00a0', to = 'ÿ') String text)
      throws IOException {
    assertThat(shown(text, "cp1252")).isEqualTo(text);
  }
}

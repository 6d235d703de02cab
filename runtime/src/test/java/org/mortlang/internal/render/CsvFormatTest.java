package org.mortlang.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.cells.CsvFormulaEscape;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Table;

class CsvFormatTest {
  private static String csv(String first, String second) {
    Map<String, ListValue> columns = new LinkedHashMap<>();
    columns.put("a", ListValue.of(List.of(first)));
    columns.put("b", ListValue.of(List.of(second)));
    return new String(
        new CsvFormat()
            .render(
                new OutputFormat.Request(
                    Table.of(columns),
                    "out.csv",
                    new OutputFormat.Options(null, null, null, false),
                    Optional::empty,
                    () -> null,
                    message -> {})),
        StandardCharsets.UTF_8);
  }

  private static List<CSVRecord> parse(String text, char separator) throws IOException {
    CSVFormat lenient =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setTrailingData(true)
            .setLenientEof(true)
            .get();
    return CSVParser.parse(text, lenient).getRecords();
  }

  @Test
  void textWithASemicolonIsQuoted() {
    assertThat(csv("Smith; John", "plain")).isEqualTo("a,b\r\n\"Smith; John\",plain\r\n");
  }

  @Property(seed = "15", tries = 2_000)
  void textComesBackAndIsNoFormulaUnderEitherSeparator(
      @ForAll @Chars({'a', ';', ',', '=', '-', '\'', '"', '\n', ' '}) @StringLength(max = 6)
          String first,
      @ForAll @Chars({'a', ';', ',', '=', '-', '\'', '"', '\n', ' '}) @StringLength(max = 6)
          String second)
      throws IOException {
    String csv = csv(first, second);
    assertThat(parse(csv, ',').get(1).stream().map(CsvFormulaEscape::remove))
        .containsExactly(first, second);
    for (char separator : new char[] {',', ';'}) {
      assertThat(parse(csv, separator).stream().flatMap(CSVRecord::stream))
          .noneMatch(cell -> cell.matches("(?s) *[=-].*"));
    }
  }
}

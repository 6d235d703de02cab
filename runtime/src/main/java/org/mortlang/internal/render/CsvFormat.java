package org.mortlang.internal.render;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.mortlang.internal.cells.CsvFormulaEscape;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.report.ReportTable;

/** Comma-separated UTF-8 with every digit. Several tables follow one another under captions. */
final class CsvFormat implements OutputFormat {
  /** What other settings of a spreadsheet program take for the end of a cell. */
  private static final Pattern OTHER_SEPARATOR = Pattern.compile("[;\\t|]");

  private static final CSVFormat QUOTED =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

  @Override
  public String ending() {
    return "csv";
  }

  @Override
  public byte[] render(Request request) {
    request.refuseWorkbookOptions();
    List<ReportTable> listings = Kinds.tables(request.value(), request.monitor());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8))) {
      for (int i = 0; i < listings.size(); i++) {
        ReportTable listing = listings.get(i);
        if (i > 0) {
          CSVFormat.RFC4180.println(out);
        }
        if (listings.size() > 1 && !listing.caption().isEmpty()) {
          line(out, 1, column -> listing.caption());
        }
        List<ReportTable.ReportColumn> strips = listing.strips();
        line(out, strips.size(), column -> strips.get(column).heading());
        for (int row = 0; row < listing.height(); row++) {
          request.monitor().checkCancelled();
          int at = row;
          line(out, strips.size(), column -> strips.get(column).items().item(at));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return withMarkIfNeeded(bytes.toByteArray());
  }

  private static void line(Writer out, int width, IntFunction<Object> items) throws IOException {
    for (int column = 0; column < width; column++) {
      Object item = items.apply(column);
      if (item instanceof Double number) {
        CSVFormat.RFC4180.print(Numbers.exact(number), out, column == 0);
      } else {
        String text = CsvFormulaEscape.add(Kinds.inline(item));
        CSVFormat format = OTHER_SEPARATOR.matcher(text).find() ? QUOTED : CSVFormat.RFC4180;
        format.print(text, out, column == 0);
      }
    }
    CSVFormat.RFC4180.println(out);
  }

  /** Excel reads letters beyond ASCII rightly only after a byte-order mark. */
  private static byte[] withMarkIfNeeded(byte[] text) {
    if (IntStream.range(0, text.length).allMatch(i -> text[i] >= 0)) {
      return text;
    }
    return ByteBuffer.allocate(text.length + 3)
        .put("\ufeff".getBytes(StandardCharsets.UTF_8))
        .put(text)
        .array();
  }
}

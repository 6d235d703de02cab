package org.mortlang.internal.report;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.mortlang.internal.cells.TextGuard;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Series;

/** Comma-separated UTF-8 with every digit. Several tables follow one another under captions. */
final class CsvFormat implements OutputFormat {
  @Override
  public String ending() {
    return "csv";
  }

  @Override
  public byte[] render(Request request) {
    request.refuseWorkbookOptions();
    Object value = request.value();
    // Unlike a sheet, a CSV file is for further work, so it takes the draws and not their summary.
    List<Listing> listings =
        value instanceof Column column
            ? List.of(Listing.of("", Listing.Strip.of(Series.UNNAMED, column)))
            : Reports.page("", value, request.monitor()).tables();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CSVPrinter printer =
        new CSVPrinter(
            new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8)),
            CSVFormat.RFC4180)) {
      for (int i = 0; i < listings.size(); i++) {
        Listing listing = listings.get(i);
        if (i > 0) {
          printer.println();
        }
        if (listings.size() > 1 && !listing.caption().isEmpty()) {
          printer.printRecord(cell(listing.caption()));
        }
        printer.printRecord(listing.strips().stream().map(strip -> cell(strip.heading())).toList());
        for (int row = 0; row < listing.height(); row++) {
          request.monitor().checkCancelled();
          for (Listing.Strip strip : listing.strips()) {
            printer.print(cell(strip.items().item(row)));
          }
          printer.println();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return withMarkIfNeeded(bytes.toByteArray());
  }

  private static String cell(Object item) {
    return item instanceof Double number
        ? Numbers.exact(number)
        : TextGuard.add(Kinds.inline(item));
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

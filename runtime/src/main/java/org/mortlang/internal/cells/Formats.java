package org.mortlang.internal.cells;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.MortException;

/** Chooses a file's format by its content, whatever its name ends in. */
public final class Formats {
  private static final List<String> WORKBOOK_SIGNATURES =
      List.of("PK\u0003\u0004", "\u00d0\u00cf\u0011\u00e0");
  private static final Pattern WEB_PAGE =
      Pattern.compile("(?is)<(!doctype\\s+html|html|head|body|script|meta|table|div)\\b");

  private Formats() {}

  /**
   * The sheets of a file.
   *
   * @param guessedEncoding whether text beyond ASCII was read in a code page that the file does not
   *     name
   */
  public record Content(List<Sheet> sheets, boolean guessedEncoding) {}

  public static boolean isWorkbook(byte[] bytes) {
    return WORKBOOK_SIGNATURES.contains(
        new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1));
  }

  public static Content read(String file, byte[] bytes, @Nullable String encoding) {
    if (isWorkbook(bytes)) {
      WorkbookFormat format =
          ServiceLoader.load(WorkbookFormat.class)
              .findFirst()
              .orElseThrow(
                  () ->
                      new MortException(
                          file + " is a workbook, which this installation cannot read.",
                          "Add mort-excel-bridge to the class path, or save the sheet as CSV."));
      return new Content(format.read(file, bytes), false);
    }
    DecodedText decoded = DecodedText.of(file, bytes, encoding);
    String head =
        decoded.text().substring(0, Math.min(decoded.text().length(), 2_000)).stripLeading();
    if (head.startsWith("<") && WEB_PAGE.matcher(head).find()) {
      throw new MortException(
          file + " is a web page (HTML), not data.",
          "A download that needs a login often saves the sign-in page; sign in, and download the"
              + " file again.");
    }
    if (head.startsWith("<?xml") || head.startsWith("%PDF")) {
      throw new MortException(
          file + " is XML or PDF, and Mort reads neither.", "Save the table as CSV or xlsx.");
    }
    if (head.matches("(?s)(\\[\\s*[\\[\\]{]|\\{\\s*\").*")) {
      return new Content(List.of(JsonRows.read(file, decoded.text())), decoded.guessed());
    }
    return new Content(List.of(DelimitedText.read(file, decoded.text())), decoded.guessed());
  }
}

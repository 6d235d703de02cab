package org.mortlang.internal.cells;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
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

  public static boolean isWorkbook(byte[] bytes) {
    return WORKBOOK_SIGNATURES.contains(
        new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1));
  }

  /**
   * The content of a file.
   *
   * @param sheet the only one that is needed, or null for all
   */
  public static Book read(
      String file, byte[] bytes, @Nullable String encoding, @Nullable String sheet) {
    if (isWorkbook(bytes)) {
      WorkbookFormat format =
          ServiceLoader.load(WorkbookFormat.class)
              .findFirst()
              .orElseThrow(
                  () ->
                      new MortException(
                          file + " is a workbook, which this installation cannot read.",
                          "Add mort-excel-bridge to the class path, or save the sheet as CSV."));
      return format.read(
          file, bytes, name -> sheet == null || name.strip().equalsIgnoreCase(sheet.strip()));
    }
    DecodedText decoded = DecodedText.of(file, bytes, encoding);
    String head =
        decoded.text().substring(0, Math.min(decoded.text().length(), 2_000)).stripLeading();
    if (head.startsWith("<") && !head.contains("<XTbML") && WEB_PAGE.matcher(head).find()) {
      throw new MortException(
          file + " is a web page (HTML), not data.",
          "A download that needs a login often saves the sign-in page; sign in, and download the"
              + " file again.");
    }
    if (head.startsWith("%PDF")) {
      throw new MortException(
          file + " is a PDF, which Mort does not read.", "Look for the same table as CSV or xlsx.");
    }
    if (head.matches("(?s)<(\\?xml|!DOCTYPE|XTbML).*")) {
      return new Book(SoaTables.fromXml(file, decoded.text()), Map.of(), false);
    }
    if (head.matches("(?s)(\\[\\s*[\\[\\]{]|\\{\\s*\").*")) {
      return new Book(List.of(JsonRows.read(file, decoded.text())), Map.of(), decoded.guessed());
    }
    Sheet text = DelimitedText.read(file, decoded.text());
    return new Book(
        SoaTables.isCsv(text) ? SoaTables.fromCsv(file, text) : List.of(text),
        Map.of(),
        decoded.guessed());
  }
}

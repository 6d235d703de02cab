package org.mortlang.internal.cells;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;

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
      String file, byte[] content, @Nullable String encoding, @Nullable String sheet) {
    byte[] bytes = PackedFiles.unpacked(file, content);
    if (isWorkbook(bytes)) {
      return workbook(file, bytes, sheet);
    }
    DecodedText decoded = DecodedText.of(file, bytes, encoding);
    String head = decoded.start(2_000).stripLeading();
    if (head.startsWith("<") && !head.contains("<XTbML") && WEB_PAGE.matcher(head).find()) {
      throw new UserError(
          file + " is a web page (HTML), not data.",
          "A download that needs a login often saves the sign-in page; sign in, and download the"
              + " file again.");
    }
    if (head.startsWith("%PDF")) {
      throw new UserError(
          file + " is a PDF, which Mort does not read.", "Look for the same table as CSV or xlsx.");
    }
    if (head.matches("(?s)<(\\?xml|!DOCTYPE|XTbML).*")) {
      return SoaFiles.fromXml(file, decoded.text());
    }
    Sheet cells = cells(file, head, decoded);
    return SoaFiles.isExport(cells)
        ? SoaFiles.fromExport(file, cells)
        : new Book(List.of(cells), Map.of(), decoded.guessed());
  }

  /** The first bytes of a text file, unpacked if need be. */
  public static byte[] start(String file, byte[] content) {
    byte[] bytes = PackedFiles.unpacked(file, content);
    return Arrays.copyOf(bytes, Math.min(bytes.length, 8_000));
  }

  private static Book workbook(String file, byte[] bytes, @Nullable String sheet) {
    WorkbookFormat format =
        ServiceLoader.load(WorkbookFormat.class)
            .findFirst()
            .orElseThrow(
                () ->
                    new UserError(
                        file + " is a workbook, which this installation cannot read.",
                        "Add mort-excel-bridge to the class path, or save the sheet as CSV."));
    Book book =
        format.read(
            file, bytes, name -> sheet == null || name.strip().equalsIgnoreCase(sheet.strip()));
    if (book.sheets().size() == 1 && SoaFiles.isExport(book.sheets().get(0))) {
      SoaTable declared = SoaFiles.fromExport(file, book.sheets().get(0)).declared();
      return new Book(book.sheets(), book.names(), false, declared);
    }
    return book;
  }

  private static Sheet cells(String file, String head, DecodedText decoded) {
    if (head.matches("(?s)(\\[\\s*[\\[\\]{]|\\{\\s*\").*")) {
      String text = decoded.text();
      return JsonStat.isOne(text) ? JsonStat.read(file, text) : JsonRows.read(file, text);
    }
    if (PxText.isOne(head)) {
      return PxText.read(file, decoded.text());
    }
    return EurostatText.isOne(head)
        ? EurostatText.read(decoded.text())
        : DelimitedText.read(file, decoded);
  }
}

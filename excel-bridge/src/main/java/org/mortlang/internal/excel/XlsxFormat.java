package org.mortlang.internal.excel;

import java.io.IOException;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.Zip64RequiredException;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Formats;
import org.mortlang.internal.cells.Xml;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.excel.edit.SheetPatch;
import org.mortlang.internal.excel.edit.WorkbookWrite;
import org.mortlang.internal.excel.ooxml.Workbooks;
import org.mortlang.internal.excel.read.WorkbookReader;
import org.mortlang.internal.render.OutputFormat;

/** Writes pages as sheets, or at a cell. All else in an existing workbook stays as it is. */
public sealed class XlsxFormat implements OutputFormat {
  private final @Nullable Consumer<SheetPatch> listener;

  public XlsxFormat() {
    this(null);
  }

  /** One that also tells what it does to each sheet, so that an open workbook can follow. */
  public XlsxFormat(@Nullable Consumer<SheetPatch> listener) {
    this.listener = listener;
  }

  /** The same for workbooks with macros. */
  public static final class WithMacros extends XlsxFormat {
    @Override
    public String ending() {
      return "xlsm";
    }
  }

  @Override
  public String ending() {
    return "xlsx";
  }

  @Override
  public boolean editsExisting() {
    return true;
  }

  @Override
  public byte[] render(Request request) {
    String file = request.file();
    byte[] existing = request.existing().get().orElse(new byte[0]);
    if (existing.length > 0 && !(Formats.isWorkbook(existing) && existing[0] == 'P')) {
      if (Formats.isWorkbook(existing)) {
        // This says so if it is an xlsx workbook under a password.
        new WorkbookReader().read(file, existing, sheet -> false);
      }
      throw new UserError(
          file + " exists and is not an xlsx workbook, so it was left as it is.",
          "Move it away, or write to another name.");
    }
    try {
      return WorkbookWrite.apply(existing, this instanceof WithMacros, request, listener);
    } catch (Xml.Entities entities) {
      throw entities.error(file);
    } catch (Zip64RequiredException e) {
      throw new UserError(
          "A sheet of " + file + " would be larger than 4 GB, so nothing was changed.",
          "Write it to a .csv file, or write a summary.");
    } catch (IOException | XMLStreamException | NumberFormatException e) {
      throw Workbooks.damaged(file);
    }
  }
}

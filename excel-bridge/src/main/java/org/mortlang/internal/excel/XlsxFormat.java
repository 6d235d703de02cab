package org.mortlang.internal.excel;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackagePartName;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.openxml4j.opc.PackageRelationshipCollection;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.openxml4j.opc.TargetMode;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbookType;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Formats;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.excel.edit.SheetPatch;
import org.mortlang.internal.excel.edit.WorkbookWrite;
import org.mortlang.internal.excel.ooxml.Workbooks;
import org.mortlang.internal.excel.read.WorkbookReader;
import org.mortlang.internal.report.OutputFormat;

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
    byte[] existing = request.existing().get().orElse(new byte[0]);
    try (XSSFWorkbook book = open(request.file(), existing)) {
      if (!isSound(book)) {
        throw Workbooks.damaged(request.file());
      }
      WorkbookWrite edit = new WorkbookWrite(book, request);
      edit.apply();
      if (listener != null) {
        edit.updates().forEach(listener);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      book.write(bytes);
      return existing.length == 0 ? bytes.toByteArray() : withoutLooseParts(bytes.toByteArray());
    } catch (IOException | InvalidFormatException e) {
      throw Workbooks.damaged(request.file());
    } catch (RuntimeException e) {
      throw existing.length > 0 && isFromPoi(e) ? Workbooks.damaged(request.file()) : e;
    }
  }

  /** POI opens a workbook even if a name is missing, or a cell lies outside its sheet. */
  private static boolean isSound(XSSFWorkbook book) {
    for (Sheet sheet : book) {
      for (Row row : sheet) {
        if (row.getRowNum() < 0
            || row.getRowNum() >= Area.ROWS
            || row.getLastCellNum() > Area.COLUMNS
            || (row.getPhysicalNumberOfCells() > 0 && row.getFirstCellNum() < 0)) {
          return false;
        }
      }
    }
    return book.getAllNames().stream().allMatch(name -> name.getNameName() != null);
  }

  /**
   * POI looks at a part only when it is used, so damage shows late and as any kind of failure. One
   * that the JVM has seen often comes without a trace, as Mort's own errors do.
   */
  static boolean isFromPoi(RuntimeException failure) {
    return !(failure instanceof MortException)
        && Arrays.stream(failure.getStackTrace())
            .map(StackTraceElement::getClassName)
            .filter(name -> name.startsWith("org."))
            .limit(1)
            .noneMatch(name -> name.startsWith("org.mortlang."));
  }

  private XSSFWorkbook open(String file, byte[] existing) throws IOException {
    if (existing.length == 0) {
      XSSFWorkbook book =
          new XSSFWorkbook(
              this instanceof WithMacros ? XSSFWorkbookType.XLSM : XSSFWorkbookType.XLSX);
      book.getProperties().getCoreProperties().setCreator("Mort");
      return book;
    }
    if (Formats.isWorkbook(existing)) {
      // The streaming reader refuses what is too large or unsafe, before POI takes it all in.
      new WorkbookReader().read(file, existing, sheet -> false);
      try {
        if (Workbooks.open(file, existing) instanceof XSSFWorkbook book) {
          return book;
        }
      } catch (MortException readOnlyKind) {
        throw new MortException(
            file
                + " is a kind of workbook that Mort reads but cannot write to, such as Strict"
                + " OOXML, so it was left as it is.",
            "Save it as an ordinary Excel workbook, or write to another name.");
      }
    }
    throw new MortException(
        file + " exists and is not an xlsx workbook, so it was left as it is.",
        "Move it away, or write to another name.");
  }

  /** POI saves a chart or a drawing even when nothing refers to it any more. */
  private static byte[] withoutLooseParts(byte[] saved) throws IOException, InvalidFormatException {
    OPCPackage zip = OPCPackage.open(new ByteArrayInputStream(saved));
    try {
      Set<PackagePartName> reached = new HashSet<>();
      reach(zip, zip.getRelationships(), reached);
      List<PackagePartName> loose =
          zip.getPartsByName(Pattern.compile("/xl/(charts|drawings)/[^/]*\\.xml")).stream()
              .map(PackagePart::getPartName)
              .filter(name -> !reached.contains(name))
              .toList();
      if (loose.isEmpty()) {
        return saved;
      }
      loose.forEach(zip::removePart);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      zip.save(bytes);
      return bytes.toByteArray();
    } finally {
      zip.revert();
    }
  }

  private static void reach(
      OPCPackage zip, PackageRelationshipCollection links, Set<PackagePartName> reached)
      throws InvalidFormatException {
    for (PackageRelationship link : links) {
      if (link.getTargetMode() != TargetMode.EXTERNAL
          && link.getTargetURI().getFragment() == null) {
        PackagePart part = zip.getPart(PackagingURIHelper.createPartName(link.getTargetURI()));
        if (part != null && reached.add(part.getPartName())) {
          reach(zip, part.getRelationships(), reached);
        }
      }
    }
  }
}

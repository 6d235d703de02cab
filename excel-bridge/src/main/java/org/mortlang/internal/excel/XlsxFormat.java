package org.mortlang.internal.excel;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ooxml.POIXMLDocumentPart;
import org.apache.poi.ss.util.WorkbookUtil;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.mortlang.internal.cells.Formats;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.report.OutputFormat;
import org.mortlang.internal.report.Page;

/** Writes pages as sheets. In an existing workbook, it replaces only sheets that Mort wrote. */
public final class XlsxFormat implements OutputFormat {
  private static final String ABOUT = "About";
  private static final int LONGEST_NAME = 31;

  @Override
  public String ending() {
    return "xlsx";
  }

  @Override
  public byte[] render(Request request) {
    Map<String, Page> pages = name(request.pages(), request.monitor());
    Map<String, PageLayout> layouts = new LinkedHashMap<>();
    pages.forEach((name, page) -> layouts.put(name, new PageLayout(page)));
    try (XSSFWorkbook book = open(request)) {
      boolean hadSheets = book.getNumberOfSheets() > 0;
      pages.keySet().forEach(name -> requireFree(book, name, request.file()));
      List<About.Run> earlier = takeOutAbout(book);
      Styles styles = new Styles(book);
      layouts.forEach(
          (name, layout) ->
              new PageWriter(replace(book, name), styles, request.monitor()).write(layout));
      String aboutName =
          Stream.concat(
                  Stream.of(ABOUT, ABOUT + " Mort"),
                  IntStream.iterate(2, n -> n + 1).mapToObj(n -> ABOUT + " Mort " + n))
              .filter(name -> book.getSheetIndex(name) < 0)
              .findFirst()
              .orElseThrow();
      About.write(
          book.createSheet(aboutName), styles, request.audit().get(), pages.keySet(), earlier);
      int first = pages.isEmpty() ? 0 : book.getSheetIndex(pages.keySet().iterator().next());
      book.setActiveSheet(first);
      book.setSelectedTab(first);
      if (hadSheets) {
        // Formulas on other sheets may depend on the new numbers.
        book.setForceFormulaRecalculation(true);
      } else {
        book.getProperties().getCoreProperties().setCreator("Mort");
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      book.write(bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static XSSFWorkbook open(Request request) {
    byte[] existing = request.existing().get().orElse(new byte[0]);
    if (existing.length == 0) {
      return new XSSFWorkbook();
    }
    if (Formats.isWorkbook(existing)
        && Workbooks.open(request.file(), existing) instanceof XSSFWorkbook book) {
      return book;
    }
    throw new MortException(
        request.file() + " exists and is not an xlsx workbook, so it was left as it is.",
        "Move it away, or write to another name.");
  }

  /** The pages by names that a sheet may have. */
  private static Map<String, Page> name(List<Page> pages, Monitor monitor) {
    Map<String, Page> named = new LinkedHashMap<>();
    // Excel keeps this name for itself.
    Set<String> taken = new HashSet<>(Set.of("history"));
    for (Page page : pages) {
      String wanted = page.name().replaceAll("\\p{Cntrl}", " ");
      String safe = wanted.isBlank() ? "Sheet" : WorkbookUtil.createSafeSheetName(wanted).strip();
      String name = safe.isEmpty() ? "Sheet" : safe;
      for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
        name =
            safe.substring(0, Math.min(safe.length(), LONGEST_NAME - (" " + n).length())) + " " + n;
      }
      if (!name.equals(page.name())) {
        monitor.warn(
            "A sheet cannot be named %s here, so it is named %s."
                .formatted(Words.quote(page.name()), Words.quote(name)));
      }
      named.put(name, page);
    }
    return named;
  }

  private static void requireFree(XSSFWorkbook book, String name, String file) {
    int index = book.getSheetIndex(name);
    if (index >= 0
        && !Marks.has(book, index, Marks.RESULT)
        && !Marks.has(book, index, Marks.ABOUT)) {
      throw new MortException(
          "%s has a sheet %s that Mort did not write, so nothing was changed."
              .formatted(file, Words.quote(book.getSheetName(index))),
          "Choose another name, with `sheet:` or in the record, or rename that sheet.");
    }
  }

  private static List<About.Run> takeOutAbout(XSSFWorkbook book) {
    for (int index = 0; index < book.getNumberOfSheets(); index++) {
      if (Marks.has(book, index, Marks.ABOUT)) {
        List<About.Run> runs = About.read(book.getSheetAt(index));
        remove(book, index);
        return runs;
      }
    }
    return List.of();
  }

  /** An empty sheet of this name, in the place of the one that had it. */
  private static XSSFSheet replace(XSSFWorkbook book, String name) {
    int index = book.getSheetIndex(name);
    if (index < 0) {
      return book.createSheet(name);
    }
    remove(book, index);
    XSSFSheet sheet = book.createSheet(name);
    book.setSheetOrder(name, index);
    return sheet;
  }

  /** POI would leave the sheet's drawings and charts in the file. */
  private static void remove(XSSFWorkbook book, int index) {
    Set<POIXMLDocumentPart> orphans = reachable(book.getSheetAt(index), new HashSet<>());
    book.removeSheetAt(index);
    orphans.removeAll(reachable(book, new HashSet<>()));
    orphans.stream()
        .map(part -> part.getPackagePart().getPartName())
        .filter(book.getPackage()::containPart)
        .forEach(book.getPackage()::removePart);
  }

  private static Set<POIXMLDocumentPart> reachable(
      POIXMLDocumentPart part, Set<POIXMLDocumentPart> found) {
    if (found.add(part)) {
      part.getRelations().forEach(child -> reachable(child, found));
    }
    return found;
  }
}

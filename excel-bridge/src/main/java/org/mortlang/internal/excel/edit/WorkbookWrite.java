package org.mortlang.internal.excel.edit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.util.WorkbookUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFChartSheet;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.excel.ooxml.OwnershipNames;
import org.mortlang.internal.excel.write.AuditSheet;
import org.mortlang.internal.excel.write.PageLayout;
import org.mortlang.internal.excel.write.PageWriter;
import org.mortlang.internal.excel.write.Styles;
import org.mortlang.internal.report.OutputFormat;
import org.mortlang.internal.report.Page;

/** One `write` to a workbook: where things go, what they replace, and what has to stay. */
public final class WorkbookWrite {
  private static final String ABOUT = "About";
  private static final int LONGEST_NAME = 31;

  private final XSSFWorkbook book;
  private final OutputFormat.Request request;
  private final Styles styles;
  private final List<Area> emptied = new ArrayList<>();
  private final List<Area> written = new ArrayList<>();
  private final List<Supplier<SheetPatch>> updates = new ArrayList<>();

  public WorkbookWrite(XSSFWorkbook book, OutputFormat.Request request) {
    this.book = book;
    this.request = request;
    this.styles = new Styles(book);
  }

  public void apply() {
    boolean othersSheets =
        IntStream.range(0, book.getNumberOfSheets())
            .anyMatch(
                index ->
                    !OwnershipNames.has(book, index, OwnershipNames.RESULT)
                        && !OwnershipNames.has(book, index, OwnershipNames.ABOUT));
    Set<String> old =
        IntStream.range(0, book.getNumberOfSheets())
            .mapToObj(book::getSheetName)
            .collect(Collectors.toSet());
    OptionalInt about =
        IntStream.range(0, book.getNumberOfSheets())
            .filter(index -> OwnershipNames.has(book, index, OwnershipNames.ABOUT))
            .findFirst();
    String aboutName = about.isPresent() ? book.getSheetName(about.getAsInt()) : ABOUT;
    List<AuditSheet.Run> earlier =
        about.isPresent() ? AuditSheet.read(book.getSheetAt(about.getAsInt())) : List.of();
    about.ifPresent(book::removeSheetAt);
    String at = request.options().at();
    Set<String> sheets = at == null ? writeSheets() : Set.of(place(at));
    XSSFSheet record =
        book.createSheet(
            Stream.concat(
                    Stream.of(aboutName, ABOUT + " Mort"),
                    IntStream.iterate(2, n -> n + 1).mapToObj(n -> ABOUT + " Mort " + n))
                .filter(name -> book.getSheetIndex(name) < 0)
                .findFirst()
                .orElseThrow());
    AuditSheet.write(record, styles, request.audit().get(), sheets, earlier);
    updates.add(() -> new SheetPatchReader(record, styles).ofAbout());
    if (!othersSheets) {
      int first = sheets.isEmpty() ? 0 : book.getSheetIndex(sheets.iterator().next());
      book.setActiveSheet(first);
      book.setSelectedTab(first);
    }
    if (!old.isEmpty()) {
      StaleValues.drop(
          book, Stream.concat(emptied.stream(), written.stream()).toList(), written, old);
      book.setForceFormulaRecalculation(true);
    }
  }

  /** What was done, sheet by sheet. */
  public Stream<SheetPatch> updates() {
    return updates.stream().map(Supplier::get);
  }

  private Set<String> writeSheets() {
    Set<String> taken = new HashSet<>();
    Set<String> names = new LinkedHashSet<>();
    for (Page page : request.pages()) {
      XSSFSheet sheet = ownSheet(legal(page.name(), taken));
      OwnedRegion territory = new OwnedRegion(sheet, 0);
      PageLayout layout = PageLayout.ofSheet(page, sheet.getSheetName());
      List<XSSFCell> foreign = vacate(territory, layout);
      if (!foreign.isEmpty()) {
        throw new MortException(
            "In %s, the sheet %s holds %s where the new results would go, so nothing was changed."
                .formatted(request.file(), Words.quote(sheet.getSheetName()), listed(foreign)),
            "Move what you added to a sheet of your own, or write to another sheet.");
      }
      new PageWriter(territory, layout, styles, request.monitor()).writeSheet();
      names.add(sheet.getSheetName());
    }
    return names;
  }

  /**
   * Removes what Mort wrote here before, and gives the cells of others that are still in the way.
   */
  private List<XSSFCell> vacate(OwnedRegion territory, PageLayout layout) {
    List<Area> areas = layout.areas();
    List<Area> before = territory.areas();
    SheetPatchReader reader = new SheetPatchReader(territory.sheet(), styles);
    Map<Integer, Double> widths = reader.widths(layout.width());
    updates.add(() -> reader.of(territory, layout, before, widths, request.options().name()));
    emptied.addAll(before);
    territory.clear(styles);
    territory.claim(areas);
    written.addAll(areas);
    return OwnedRegion.filled(territory.sheet(), areas);
  }

  private static String listed(List<XSSFCell> cells) {
    return Words.count(cells.size(), "cell")
        + " that Mort did not write ("
        + (cells.size() > 1 ? "from " : "")
        + cells.get(0).getReference()
        + ")";
  }

  private XSSFSheet ownSheet(String name) {
    int index = book.getSheetIndex(name);
    if (index >= 0 && !OwnershipNames.has(book, index, OwnershipNames.RESULT)) {
      throw new MortException(
          "%s has a sheet %s that Mort did not write, so nothing was changed."
              .formatted(request.file(), Words.quote(book.getSheetName(index))),
          "Choose another name, with `sheet:` or in the record, or name a cell on it with `at:`.");
    }
    return index < 0 ? book.createSheet(name) : worksheet(index);
  }

  private XSSFSheet worksheet(int index) {
    XSSFSheet sheet = book.getSheetAt(index);
    if (sheet instanceof XSSFChartSheet) {
      throw new MortException(
          "The sheet " + Words.quote(sheet.getSheetName()) + " is a chart, and has no cells.",
          "Write to another sheet.");
    }
    return sheet;
  }

  /** A name that a sheet may have. */
  private String legal(String wanted, Set<String> taken) {
    String plain = wanted.replaceAll("\\p{Cntrl}", " ");
    String safe =
        plain.isBlank() || WorkbookUtil.createSafeSheetName(plain).isBlank()
            ? "Sheet"
            : WorkbookUtil.createSafeSheetName(plain).strip();
    String name = safe;
    // Excel keeps "History" for itself.
    for (int n = 2;
        name.equalsIgnoreCase("history") || !taken.add(name.toLowerCase(Locale.ROOT));
        n++) {
      name =
          safe.substring(0, Math.min(safe.length(), LONGEST_NAME - (" " + n).length())) + " " + n;
    }
    if (!name.equals(wanted)) {
      request
          .monitor()
          .warn(
              "A sheet cannot be named %s here, so it is named %s."
                  .formatted(Words.quote(wanted), Words.quote(name)));
    }
    return name;
  }

  /** Writes at a cell or a name, and gives the sheet. */
  private String place(String at) {
    Area target = target(at);
    int index = book.getSheetIndex(target.sheet());
    XSSFSheet sheet =
        index >= 0 ? worksheet(index) : book.createSheet(legal(target.sheet(), new HashSet<>()));
    PageLayout layout =
        PageLayout.at(
            request.pages().get(0),
            new Area(
                sheet.getSheetName(), target.top(), target.left(), target.top(), target.left()));
    OwnedRegion territory = OwnedRegion.at(sheet, target.top(), target.left());
    List<XSSFCell> foreign = vacate(territory, layout);
    List<XSSFCell> beyond =
        foreign.stream()
            .filter(cell -> !target.contains(cell.getRowIndex(), cell.getColumnIndex()))
            .toList();
    if ((!beyond.isEmpty() && !target.isOneCell())
        || foreign.stream().anyMatch(XSSFCell::isPartOfArrayFormulaGroup)) {
      throw new MortException(
          beyond.isEmpty() || target.isOneCell()
              ? "The result would overwrite part of an array formula, so nothing was changed."
              : "The result does not fit %s, and would overwrite %s, so nothing was changed."
                  .formatted(Words.quote(at), listed(beyond)),
          "Make room for it, or choose another place.");
    }
    if (!beyond.isEmpty()) {
      request
          .monitor()
          .warn("Writing at %s also overwrote %s.".formatted(Words.quote(at), listed(beyond)));
    }
    foreign.forEach(XSSFCell::setBlank);
    new PageWriter(territory, layout, styles, request.monitor()).writeCells();
    define(layout.areas().get(layout.areas().size() > 1 ? 1 : 0));
    return sheet.getSheetName();
  }

  private Area target(String at) {
    String sheet = request.options().sheet();
    List<XSSFName> named = book.getNames(at.strip());
    List<XSSFName> meant =
        named.size() < 2
            ? named
            : named.stream()
                .filter(
                    name ->
                        sheet == null
                            ? name.getSheetIndex() < 0
                            : name.getSheetIndex() == book.getSheetIndex(sheet))
                .toList();
    Area area =
        Area.parse(
            meant.size() == 1
                ? Objects.requireNonNullElse(meant.get(0).getRefersToFormula(), "")
                : at);
    if (area == null) {
      throw new MortException(
          "%s is neither a cell nor the name of one block of cells in %s."
              .formatted(Words.quote(at), request.file()),
          Words.suggest(
              at,
              book.getAllNames().stream().map(XSSFName::getNameName).toList(),
              "Write a cell such as \"Results!B2\"."));
    }
    if (sheet != null && !area.sheet().isEmpty() && !sheet.equalsIgnoreCase(area.sheet())) {
      throw new MortException(
          "%s is on the sheet %s, not on %s."
              .formatted(Words.quote(at), Words.quote(area.sheet()), Words.quote(sheet)),
          "Leave out `sheet`.");
    }
    if (sheet == null && area.sheet().isEmpty() && book.getNumberOfSheets() > 1) {
      throw new MortException(
          request.file() + " has several sheets, and `at` names none.",
          "Write it as in `at: \"" + book.getSheetName(0) + "!" + area + "\"`.");
    }
    String name =
        sheet != null
            ? sheet
            : !area.sheet().isEmpty()
                ? area.sheet()
                : book.getNumberOfSheets() == 1 ? book.getSheetName(0) : "Sheet";
    return new Area(name, area.top(), area.left(), area.bottom(), area.right());
  }

  /** Gives the written cells the name that the script asks for. */
  private void define(Area cells) {
    String wanted = request.options().name();
    if (wanted == null) {
      return;
    }
    XSSFName name =
        book.getNames(wanted).stream()
            .filter(each -> each.getSheetIndex() < 0)
            .findFirst()
            .orElseGet(book::createName);
    Area before = name.getRefersToFormula() == null ? cells : Area.parse(name.getRefersToFormula());
    if (before == null
        || !before.sheet().equalsIgnoreCase(cells.sheet())
        || !cells.contains(before.top(), before.left())) {
      throw new MortException(
          "The name "
              + Words.quote(wanted)
              + " stands for something else already, so nothing was changed.",
          "Choose another `name`, or write there with `at`.");
    }
    try {
      name.setNameName(wanted);
    } catch (IllegalArgumentException e) {
      throw new MortException(
          Words.quote(wanted) + " cannot be a name in a workbook.",
          "Use letters, digits and underscores, and nothing that looks like a cell.");
    }
    name.setRefersToFormula(cells.absolute());
  }
}

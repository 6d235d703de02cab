package org.mortlang.internal.excel.edit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.excel.ooxml.Archive;
import org.mortlang.internal.excel.ooxml.OwnershipNames;
import org.mortlang.internal.excel.write.PageLayout;
import org.mortlang.internal.excel.write.PageWriter;
import org.mortlang.internal.excel.write.SheetContent;
import org.mortlang.internal.excel.write.SheetSetup;
import org.mortlang.internal.excel.write.Shift;
import org.mortlang.internal.render.OutputFormat;
import org.mortlang.internal.report.Page;

/** One `write` to a workbook: which sheets it goes to, and what that means for the others. */
public final class WorkbookWrite {
  private final OpenWorkbook book;
  private final OutputFormat.Request request;
  private final Monitor monitor;
  private final List<OpenWorkbook.Tab> oldTabs;
  private final AboutTab about;
  private final String script;
  private final List<SheetWrite> writes = new ArrayList<>();

  private WorkbookWrite(OpenWorkbook book, OutputFormat.Request request)
      throws IOException, XMLStreamException {
    this.book = book;
    this.request = request;
    this.monitor = request.monitor();
    this.oldTabs = List.copyOf(book.tabs());
    this.about = new AboutTab(book, monitor);
    this.script =
        Integer.toHexString(List.copyOf(request.audit().get().scripts().values()).hashCode());
  }

  /**
   * The workbook after the write.
   *
   * @param existing empty if there is none yet
   * @param listener hears what was done, sheet by sheet
   */
  public static byte[] apply(
      byte[] existing,
      boolean macros,
      OutputFormat.Request request,
      @Nullable Consumer<SheetPatch> listener)
      throws IOException, XMLStreamException {
    byte[] content = existing.length == 0 ? WorkbookPackage.blank(macros) : existing;
    try (Archive archive = new Archive(request.file(), content)) {
      OpenWorkbook book = new OpenWorkbook(request.file(), archive);
      WorkbookWrite write = new WorkbookWrite(book, request);
      write.prepare();
      byte[] saved = book.save();
      if (listener != null) {
        for (SheetWrite sheet : write.writes) {
          listener.accept(new SheetPatchReader(book, sheet).patch(request.options().name()));
        }
      }
      return saved;
    }
  }

  private void prepare() throws IOException, XMLStreamException {
    String at = request.options().at();
    if (at == null) {
      Set<String> taken = new HashSet<>();
      for (Page page : request.pages()) {
        writeSheet(page, taken);
      }
    } else {
      place(at);
    }
    if (book.isSigned()) {
      monitor.warn(request.file() + " was signed, and the signature no longer holds.");
    }
    List<String> written = writes.stream().map(write -> write.tab.name()).toList();
    SheetWrite record = about.write(request.audit().get(), written);
    writes.add(record);
    Map<OpenWorkbook.Tab, CellSet> stale = StaleValues.find(book, oldTabs, writes, record, monitor);
    boolean changes = writes.stream().anyMatch(write -> oldTabs.contains(write.tab));
    // Charts, and functions that macros define, may read cells that no formula names.
    if (!stale.isEmpty() || (changes && !book.calculatesManually())) {
      book.calculateOnOpening();
    }
    if (!stale.isEmpty() && book.calculatesManually()) {
      monitor.warn(
          request.file()
              + " is calculated manually, so LibreOffice shows 0 for the formulas that depend on"
              + " the new values until you press Ctrl+Shift+F9.");
    }
    stale.forEach((tab, cells) -> rewrite(tab, cells, null));
    for (SheetWrite write : writes) {
      rewrite(write.tab, stale.getOrDefault(write.tab, new CellSet()), write.editor);
    }
  }

  private void rewrite(OpenWorkbook.Tab tab, CellSet stale, @Nullable RowEditor editor) {
    book.parts.rewrite(tab.part(), new SheetRewrite(book, tab, stale, editor, monitor)::write);
  }

  private void writeSheet(Page page, Set<String> taken) throws IOException, XMLStreamException {
    String name = SheetNames.legal(page.name(), taken, monitor);
    OpenWorkbook.Tab tab = worksheet(name);
    Map<String, String> names = tab == null ? Map.of() : book.namesOf(tab);
    if (tab != null && !OwnershipNames.marks(names.get(OwnershipNames.RESULT), tab.name())) {
      throw new UserError(
          "%s has a sheet %s that Mort did not write, so nothing was changed."
              .formatted(request.file(), Words.quote(tab.name())),
          "Choose another name, with `sheet:` or in the record, or name a cell on it with `at:`.");
    }
    String sheet = tab == null ? name : tab.name();
    OwnedRegion region = OwnedRegion.all(sheet, names).getOrDefault(0, OwnedRegion.empty(0));
    PageLayout home = PageLayout.ofSheet(page, sheet);
    Area mark = new Area(sheet, Sheet.HEADING_ROW, 0, Sheet.HEADING_ROW, 0);
    List<Shift> shifts = region.shifts(home.areas());
    if (region.record() != null) {
      shifts = region.shifts(region.record().homes());
    } else if (!region.isAsWideAs(home.areas())) {
      // Of format 1, and of other content, only the mark on the first heading tells.
      Area now = Area.parse(names.getOrDefault(OwnershipNames.RESULT, ""));
      shifts =
          now == null
              ? List.of()
              : List.of(shifts.isEmpty() ? Shift.NONE : shifts.get(0), Shift.between(mark, now));
    }
    SheetContent content = PageWriter.content(home, shifts, book.countsFrom1904());
    if (tab == null) {
      tab = addSheet(name, SheetSetup.of(content));
    }
    SheetWrite write = new SheetWrite(book, tab, region, content, null, monitor);
    write.apply("", script);
    writes.add(write);
    PageLayout layout = Objects.requireNonNull(content.layout());
    Shift first =
        layout.listings.isEmpty()
            ? Shift.NONE
            : Shift.between(home.listings.get(0).area(), layout.listings.get(0).area());
    Area heading = first.apply(mark);
    book.names.define(
        book.position(tab),
        OwnershipNames.RESULT,
        (heading.left() < 0 ? mark : heading).absolute());
    updatePrintArea(tab, region, layout);
  }

  /** Mort's own ends right before one of its tables. Any other is the owner's, and stays. */
  private void updatePrintArea(OpenWorkbook.Tab tab, OwnedRegion region, PageLayout layout) {
    String formula = book.namesOf(tab).get(DefinedNames.PRINT_AREA);
    Area old = formula == null ? null : Area.parse(formula);
    if (formula == null
        || (old != null
            && region.areas().values().stream().anyMatch(area -> area.left() == old.right() + 1))) {
      int scope = book.position(tab);
      book.names.remove(scope, DefinedNames.PRINT_AREA::equals);
      SheetSetup.printArea(layout)
          .ifPresent(area -> book.names.add(scope, DefinedNames.PRINT_AREA, area.absolute()));
    }
  }

  /** The sheet of a name; null if there is none yet. */
  private OpenWorkbook.@Nullable Tab worksheet(String name) {
    about.giveUp(name);
    OpenWorkbook.Tab tab = book.tab(name).orElse(null);
    if (tab != null && !tab.hasCells()) {
      throw new UserError(
          "The sheet %s is %s."
              .formatted(
                  Words.quote(tab.name()),
                  tab.type().equals("chartsheet")
                      ? "a chart, and has no cells"
                      : "for macros or a dialog, and takes no results"),
          "Write to another sheet.");
    }
    return tab;
  }

  private OpenWorkbook.Tab addSheet(String name, String xml)
      throws IOException, XMLStreamException {
    List<String> fromThisRun = about.audit.sheetsOf(request.audit().get());
    oldTabs.stream()
        .filter(tab -> !about.is(tab) && !fromThisRun.contains(tab.name()))
        .filter(tab -> SheetNames.areNear(name, tab.name()))
        .findFirst()
        .ifPresent(
            near ->
                monitor.warn(
                    "%s had no sheet %s, so Mort added one; did you mean %s?"
                        .formatted(request.file(), Words.quote(name), Words.quote(near.name()))));
    return book.addSheet(name, xml, about.ifLast());
  }

  /** Writes at a cell or a name. */
  private void place(String at) throws IOException, XMLStreamException {
    Placement placement = new Placement(book, request);
    List<String> sheets =
        oldTabs.stream().filter(tab -> !about.is(tab)).map(OpenWorkbook.Tab::name).toList();
    Placement.Destination target = placement.target(at, sheets);
    OpenWorkbook.Tab tab = worksheet(target.cells().sheet());
    if (tab == null) {
      String name = SheetNames.legal(target.cells().sheet(), new HashSet<>(), monitor);
      tab = worksheet(name);
      tab = tab == null ? addSheet(name, SheetSetup.plain()) : tab;
    }
    Page page = request.pages().get(0);
    boolean usedBefore = about.audit.quotedBefore(at, request.audit().get());
    OwnedRegion region = placement.region(tab, target, page, script, usedBefore);
    Area asked = target.cells();
    Area cells = new Area(tab.name(), asked.top(), asked.left(), asked.bottom(), asked.right());
    cells = Shift.between(cells, region.corner().orElse(cells)).apply(cells);
    PageLayout home = PageLayout.at(page, cells);
    List<Shift> shifts = List.of();
    if (region.record() != null) {
      List<Shift> moves = region.shifts(region.record().homes());
      shifts = moves.stream().map(move -> move.minus(moves.get(0))).toList();
    } else if (region.isAsWideAs(home.areas())) {
      shifts = region.shifts(home.areas());
    }
    SheetContent content = PageWriter.content(home, shifts, book.countsFrom1904());
    SheetWrite write =
        new SheetWrite(
            book,
            tab,
            region,
            content,
            new Placement.Destination(at, cells, target.address()),
            monitor);
    write.apply(target.address(), script);
    writes.add(write);
    define(content.areas().get(content.areas().size() > 1 ? 1 : 0), write);
  }

  /** Gives the written cells the name that the script asks for. */
  private void define(Area cells, SheetWrite write) throws IOException, XMLStreamException {
    String wanted = request.options().name();
    if (wanted == null) {
      return;
    }
    String formula = book.names.in(DefinedNames.GLOBAL).get(wanted);
    Area before = formula == null ? cells : Area.parse(formula);
    if (before == null
        || !before.sheet().equalsIgnoreCase(cells.sheet())
        || !cells.contains(before.top(), before.left())
        || book.tables().stream().anyMatch(table -> table.name().equalsIgnoreCase(wanted))) {
      throw new UserError(
          "The name "
              + Words.quote(wanted)
              + " stands for something else already, so nothing was changed.",
          "Choose another `name`, or write there with `at`.");
    }
    if (!DefinedNames.isLegal(wanted)) {
      throw new UserError(
          Words.quote(wanted) + " cannot be a name in a workbook.",
          "Use letters, digits and underscores, and nothing that looks like a cell.");
    }
    if (formula == null || !before.equals(cells)) {
      write.changed.add(cells);
    }
    book.names.define(DefinedNames.GLOBAL, wanted, cells.absolute());
  }
}

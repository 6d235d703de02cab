package org.mortlang.internal.excel.edit;

import java.io.IOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.excel.ooxml.OwnershipNames;
import org.mortlang.internal.excel.write.AuditSheet;
import org.mortlang.internal.excel.write.SheetContent;
import org.mortlang.internal.excel.write.SheetSetup;
import org.mortlang.internal.excel.write.Shift;
import org.mortlang.internal.report.Audit;

/** Mort's About sheet in a workbook: where it is, what it says, and its writing. */
final class AboutTab {
  private static final String NAME = "About";

  final AuditSheet audit;

  private final OpenWorkbook book;
  private final Monitor monitor;
  private OpenWorkbook.@Nullable Tab tab;
  private OwnedRegion region = OwnedRegion.empty(0);

  AboutTab(OpenWorkbook book, Monitor monitor) throws IOException, XMLStreamException {
    this.book = book;
    this.monitor = monitor;
    List<AuditSheet.Line> lines = List.of();
    for (OpenWorkbook.Tab each : book.tabs()) {
      if (tab == null && each.hasCells() && book.namesOf(each).containsKey(OwnershipNames.ABOUT)) {
        lines = adopt(each);
      }
    }
    this.audit = new AuditSheet(lines);
  }

  /** Takes a marked sheet for Mort's if it has the record or the title, and gives its lines. */
  private List<AuditSheet.Line> adopt(OpenWorkbook.Tab marked)
      throws IOException, XMLStreamException {
    OwnedRegion known =
        OwnedRegion.all(marked.name(), book.namesOf(marked)).getOrDefault(0, region);
    Area body = known.areas().getOrDefault(1, new Area("", 0, 0, Area.ROWS - 1, 1));
    NavigableMap<Integer, AuditSheet.Line> lines = new TreeMap<>();
    SheetStream sheet = new SheetStream(book, marked, monitor);
    for (SheetStream.Row row; (row = sheet.next()) != null; ) {
      String[] texts = {"", ""};
      for (StoredCell cell : row.cells()) {
        if (body.contains(cell.row(), cell.column()) && cell.value(book) instanceof String text) {
          texts[cell.column() == body.left() ? 0 : 1] = text;
        }
      }
      if (!texts[0].isEmpty()) {
        lines.put(row.index(), new AuditSheet.Line(texts[0], texts[1]));
      }
    }
    if (known.record() == null) {
      lines.values().removeIf(line -> !AuditSheet.isOwn(line));
      if (lines.isEmpty() || !lines.firstEntry().getValue().label().equals(AuditSheet.TITLE)) {
        book.names.remove(book.position(marked), OwnershipNames.ABOUT::equalsIgnoreCase);
        return List.of();
      }
      known = withoutRecord(marked.name(), lines.navigableKeySet());
    }
    tab = marked;
    region = known;
    return List.copyOf(lines.values());
  }

  /** In format 1 no names hold the cells, so each row that reads like Mort's is a block. */
  private static OwnedRegion withoutRecord(String sheet, NavigableSet<Integer> rows) {
    SortedMap<Integer, Area> areas = new TreeMap<>();
    for (int row : rows) {
      areas.put(areas.size(), new Area(sheet, row, 0, row, row <= rows.first() + 1 ? 0 : 1));
    }
    return new OwnedRegion(0, areas, null);
  }

  boolean is(OpenWorkbook.Tab other) {
    return other.equals(tab);
  }

  /** New sheets go before it for as long as it is the last. */
  OpenWorkbook.@Nullable Tab ifLast() {
    return tab != null && book.position(tab) == book.tabs().size() - 1 ? tab : null;
  }

  /** Takes another name if a result is to have this one. */
  void giveUp(String name) {
    if (tab != null && tab.name().equalsIgnoreCase(name)) {
      tab.entry().set("name", freeName());
    }
  }

  private String freeName() {
    return Stream.concat(
            Stream.of(NAME, NAME + " Mort"),
            IntStream.iterate(2, n -> n + 1).mapToObj(n -> NAME + " Mort " + n))
        .filter(name -> book.tab(name).isEmpty())
        .findFirst()
        .orElseThrow();
  }

  SheetWrite write(Audit run, List<String> written) throws IOException, XMLStreamException {
    String name = tab == null ? freeName() : tab.name();
    Area title = new Area(name, 0, 0, 0, 0);
    Shift shift = Shift.between(title, region.areas().getOrDefault(0, title));
    SheetContent content =
        audit.content(name, shift, run, written, sheet -> book.tab(sheet).isPresent());
    OpenWorkbook.Tab target = tab == null ? book.addSheet(name, SheetSetup.of(content), null) : tab;
    SheetWrite write = new SheetWrite(book, target, region, content, null, monitor);
    write.apply("", "");
    Area mark = new Area(name, Sheet.HEADING_ROW, 0, Sheet.HEADING_ROW, 0);
    book.names.define(book.position(target), OwnershipNames.ABOUT, mark.absolute());
    return write;
  }
}

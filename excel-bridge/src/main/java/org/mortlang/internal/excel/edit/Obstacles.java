package org.mortlang.internal.excel.edit;

import java.io.IOException;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.excel.formula.ExcelTable;
import org.mortlang.internal.excel.formula.SheetRange;
import org.mortlang.internal.excel.ooxml.Element;
import org.mortlang.internal.excel.write.NewCell;
import org.mortlang.internal.excel.write.SheetContent;
import org.mortlang.internal.excel.write.Shift;
import org.mortlang.internal.kind.Kinds;

/** What on a sheet must not be written into, or only with a warning. */
final class Obstacles {
  private static final String ELSEWHERE = "Make room for it, or choose another place.";

  private final OpenWorkbook book;
  private final OpenWorkbook.Tab tab;
  private final SheetSurvey survey;
  private final SheetContent content;
  private final CellSet written;
  private final Monitor monitor;

  Obstacles(
      OpenWorkbook book,
      OpenWorkbook.Tab tab,
      SheetSurvey survey,
      SheetContent content,
      Monitor monitor) {
    this.book = book;
    this.tab = tab;
    this.survey = survey;
    this.content = content;
    this.written = CellSet.of(content.areas());
    this.monitor = monitor;
  }

  private UserError refusal(String deed, Object cells, String hint) {
    return new UserError(
        "In %s, the result would %s (%s on the sheet %s), so nothing was changed."
            .formatted(book.file, deed, cells, Words.quote(tab.name())),
        hint);
  }

  void refuseCalculatedAndHiddenCells() throws IOException, XMLStreamException {
    survey.arrays.forEach(
        (cells, type) -> {
          if (written.meets(cells)) {
            String what = type.equals("array") ? "an array formula" : "a What-If table";
            throw refusal("overwrite part of " + what, cells, ELSEWHERE);
          }
        });
    for (String part : book.parts.targets(tab.part(), "pivotTable")) {
      for (Area cells : pivotCells(book.parts.element(part).childOrEmpty("location"))) {
        if (written.meets(cells)) {
          throw refusal("overwrite part of a pivot table", cells, ELSEWHERE);
        }
      }
    }
    for (Element merge : survey.frame.all("mergeCells", "mergeCell")) {
      Area cells = Area.parse(merge.get("ref"));
      if (cells != null && written.meets(cells) && hidesAValue(cells)) {
        throw refusal(
            "go into the hidden part of a merged cell",
            cells,
            "Write to its first cell alone, or unmerge it.");
      }
    }
  }

  /** Its filters stand above it, with a row between, and each takes three columns. */
  private static List<Area> pivotCells(Element location) {
    Area body = Area.parse(location.get("ref"));
    if (body == null) {
      return List.of();
    }
    int rows = location.number("rowPageCount", 0);
    int right = body.left() + 3 * location.number("colPageCount", 1) - 2;
    return rows <= 0 || rows >= body.top()
        ? List.of(body)
        : List.of(body, new Area("", body.top() - 1 - rows, body.left(), body.top() - 2, right));
  }

  private boolean hidesAValue(Area merged) {
    for (Area part : CellSet.of(List.of(merged)).within(written).areas("")) {
      for (int row = part.top(); row <= part.bottom(); row++) {
        for (int column = part.left(); column <= part.right(); column++) {
          if ((row > merged.top() || column > merged.left()) && content.at(row, column) != null) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** The headings of Excel tables, which stay as they are; it is an error to write other ones. */
  CellSet tableHeadings() throws IOException, XMLStreamException {
    CellSet headings = new CellSet();
    for (ExcelTable table : book.tables(tab)) {
      SheetRange cells = table.cells();
      String name = "the Excel table " + Words.quote(table.name());
      int width = Math.min(table.headings().size(), cells.right() - cells.left() + 1);
      for (int i = 0; table.headingRows() > 0 && i < width; i++) {
        int column = cells.left() + i;
        String heading = table.headings().get(i);
        if (written.contains(cells.top(), column)
            && !isHeading(content.at(cells.top(), column), heading)) {
          throw refusal(
              "change the heading %s of %s".formatted(Words.quote(heading), name),
              new Area("", cells.top(), column, cells.top(), column),
              "Give the columns the table's own headings, or write below them.");
        }
        headings.add(cells.top(), column);
      }
      Area last = new Area("", cells.bottom(), cells.left(), cells.bottom(), cells.right());
      if (table.totalRows() > 0 && written.meets(last)) {
        throw refusal("overwrite the totals of " + name, last, "Add rows to the table first.");
      }
      if (written.meets(last) && written.meets(new Shift(1, 0).apply(last))) {
        monitor.warn(
            "The result runs past the end of %s in row %s, so formulas that use the table miss the rest."
                .formatted(name, cells.bottom() + 1));
      }
    }
    return headings;
  }

  private static boolean isHeading(@Nullable NewCell cell, String heading) {
    return cell != null && Kinds.inline(cell.value()).equalsIgnoreCase(heading);
  }

  void warnOfLockedCells(ColumnFormats columns) {
    if (!survey.frame.childOrEmpty("sheetProtection").is("sheet", false)) {
      return;
    }
    CellSet open = survey.unlocked.copy();
    for (Area area : content.areas()) {
      for (int column = area.left(); column <= area.right(); column++) {
        if (!book.styles.isLocked(columns.style(column))) {
          Area part = new Area("", area.top(), column, area.bottom(), column);
          open.addAll(CellSet.of(List.of(part)).minus(survey.filled));
        }
      }
    }
    CellSet locked = written.minus(open);
    if (!locked.isEmpty()) {
      monitor.warn(
          "In %s, the sheet %s is protected, and Mort wrote to %s there (%s)."
              .formatted(
                  book.file,
                  Words.quote(tab.name()),
                  Words.count(locked.size(), "locked cell"),
                  locked));
    }
  }
}

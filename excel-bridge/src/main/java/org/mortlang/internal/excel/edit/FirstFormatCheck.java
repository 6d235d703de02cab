package org.mortlang.internal.excel.edit;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.excel.formula.FormulaTexts;
import org.mortlang.internal.excel.write.PageLayout;
import org.mortlang.internal.report.ReportTable;

/**
 * Judges a table of format 1, which has no record, by what Mort would never have written: most
 * formulas, a cell without a format, a column without a heading, and a row that breaks the step of
 * its labels. The table that replaces it shows what its columns are like.
 */
final class FirstFormatCheck implements BlockCheck {
  /** The formulas of live tables by their headings, with @ for a reference. */
  private static final Map<String, String> LIVE =
      Map.of(
          "mx", "-LN\\(1.0-@\\)",
          "lx", "@\\*\\(1.0-@\\)",
          "dx", "@\\*@",
          "Lx", "@-\\(1.0-@\\)\\*@",
          "Tx", "@(\\+(@|[-\\d.E]+))?",
          "ex", "IF\\(@>0.0,@/@,0.0\\)",
          "discount", "\\(1.0\\+@(\\+@)?\\)\\^\\(-@\\)",
          "present_value", "@\\*@",
          "value", "SUM\\(@\\)");

  private static final Area NOWHERE = new Area("", -1, -1, -1, -1);

  private final Area area;
  private final PageLayout.@Nullable Placed successor;

  /** By column and then by row. */
  private final NavigableMap<Integer, NavigableMap<Integer, Object>> columns = new TreeMap<>();

  private final CellSet styled = new CellSet();

  FirstFormatCheck(Area area, PageLayout.@Nullable Placed successor) {
    this.area = area;
    this.successor = successor;
  }

  @Override
  public Area area() {
    return area;
  }

  @Override
  public void see(StoredCell cell, Object content) {
    columns.computeIfAbsent(cell.column(), key -> new TreeMap<>()).put(cell.row(), content);
    if (cell.style() != 0) {
      styled.add(cell.row(), cell.column());
    }
  }

  private NavigableMap<Integer, Object> column(int column) {
    return columns.getOrDefault(column, Collections.emptyNavigableMap());
  }

  /** Under a caption, which only the first column has, it is the second row. */
  private int headingRow() {
    boolean caption =
        area.right() > area.left()
            ? !column(area.right()).containsKey(area.top())
            : successor != null && successor.headingRow() > successor.area().top();
    return caption ? area.top() + 1 : area.top();
  }

  /** Whether it has the table's headings, or if that has none, is a list or a single cell too. */
  boolean isLike(PageLayout.Placed table) {
    List<String> wanted =
        table.listing().strips().stream().map(ReportTable.ReportColumn::heading).toList();
    return wanted.equals(List.of(""))
        ? area.left() == area.right() && area.isOneCell() == table.area().isOneCell()
        : headings().containsAll(wanted);
  }

  private List<String> headings() {
    int row = headingRow();
    return IntStream.rangeClosed(area.left(), area.right())
        .mapToObj(column -> column(column).get(row) instanceof String text ? text : "")
        .toList();
  }

  @Override
  public Finding finish() {
    List<String> headings = headings();
    CellSet inserted = insertedColumns(headings);
    ReportTable.ReportColumn labels = strip(headings.get(0));
    if (labels != null) {
      inserted.addAll(insertedRows(labels.items()));
    }
    CellSet foreign = new CellSet();
    int first = headingRow() + 1;
    boolean live =
        Stream.of("ax", "discount", "interest", "shift of the rates").anyMatch(headings::contains);
    for (int column : columns.keySet()) {
      String heading = headings.get(column - area.left());
      ReportTable.ReportColumn strip = strip(heading);
      boolean numbers =
          strip != null
              && strip.items() instanceof Column
              && column(column).values().stream().anyMatch(Double.class::isInstance);
      column(column)
          .forEach(
              (row, content) -> {
                boolean odd =
                    content instanceof StoredCell.Formula formula
                        ? !(live && isLive(heading, formula))
                        : numbers && row >= first && isWord(content);
                if (odd || (!styled.isEmpty() && !styled.contains(row, column))) {
                  foreign.add(row, column);
                }
              });
    }
    return new Finding(
        CellSet.of(List.of(area)).minus(foreign.plus(inserted)), inserted, false, true);
  }

  /** Any text but an open group such as "100+". */
  private static boolean isWord(Object content) {
    return content instanceof String text && !text.matches("[\\d.]+\\+");
  }

  private static boolean isLive(String heading, StoredCell.Formula formula) {
    return FormulaTexts.normalised(formula.text(), NOWHERE).matches(LIVE.getOrDefault(heading, ""));
  }

  private List<ReportTable.ReportColumn> strips() {
    return successor == null ? List.of() : successor.listing().strips();
  }

  private ReportTable.@Nullable ReportColumn strip(String heading) {
    return strips().stream()
        .filter(each -> each.heading().equals(heading))
        .findFirst()
        .orElse(null);
  }

  private CellSet insertedColumns(List<String> headings) {
    List<String> wanted = strips().stream().map(ReportTable.ReportColumn::heading).toList();
    boolean sameTable = headings.stream().filter(wanted::contains).toList().equals(wanted);
    CellSet inserted = new CellSet();
    // A name grows only by what is inserted between its ends.
    for (int i = 1; i < headings.size() - 1; i++) {
      String heading = headings.get(i);
      if (!wanted.contains(heading) && (heading.isEmpty() || (sameTable && wanted.size() > 1))) {
        inserted.add(new Area("", area.top(), area.left() + i, area.bottom(), area.left() + i));
      }
    }
    return inserted;
  }

  /** The rows without a label where all have one, and those between two labels a step apart. */
  private CellSet insertedRows(ListValue labels) {
    CellSet inserted = new CellSet();
    if (labels.stream().anyMatch(item -> item instanceof Missing || item.equals(""))) {
      return inserted;
    }
    NavigableMap<Integer, Object> old = column(area.left()).tailMap(headingRow(), false);
    double step = step(labels.stream().toList());
    boolean stepped = !Double.isNaN(step) && Double.isNaN(step(List.copyOf(old.values())));
    int known = headingRow() + 1;
    for (int row = known; row <= area.bottom() && !old.isEmpty(); row++) {
      if (row < area.bottom() && !old.containsKey(row)) {
        inserted.add(row, 0);
      }
      if (stepped
          && old.get(known) instanceof Double above
          && old.get(row) instanceof Double label) {
        double steps = (label - above) / step;
        if (Math.abs(steps - 1) < 1e-9 && row > known + 1) {
          inserted.add(new Area("", known + 1, 0, row - 1, 0));
        }
        // The data may have had a gap, unless the label that was due comes right after.
        if (Math.abs(steps - 1) < 1e-9 || (steps > 1 && !isNext(old.get(row + 1), above, step))) {
          known = row;
        }
      }
    }
    return inserted.acrossColumns(area.left(), area.right());
  }

  private static boolean isNext(@Nullable Object label, double above, double step) {
    return label instanceof Double number && Math.abs((number - above) / step - 1) < 1e-9;
  }

  /** By how much labels rise or fall if that is always the same, and otherwise NaN. */
  private static double step(List<Object> labels) {
    double[] numbers =
        labels.stream().filter(Double.class::isInstance).mapToDouble(Double.class::cast).toArray();
    if (numbers.length < 2 || numbers[0] == numbers[1]) {
      return Double.NaN;
    }
    double step = numbers[1] - numbers[0];
    return IntStream.range(1, numbers.length)
            .allMatch(i -> Math.abs(numbers[i] - numbers[i - 1] - step) < 1e-9)
        ? step
        : Double.NaN;
  }
}

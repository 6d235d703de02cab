package org.mortlang.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Series;

/** A table as it is shown. */
public record ReportTable(String caption, Style style, List<ReportColumn> strips)
    implements PageElement {
  /** How the table is set. */
  public enum Style {
    TABLE,
    /** A table of cash flows, which can be written as formulas. */
    CASH_FLOWS,
    /** Labels beside values that have nothing in common. */
    FACTS,
    /** Each number is of its own size, and has its own format. */
    UNALIKE,
    /** All columns but the first hold one kind of number, and share a format. */
    ALIKE,
    /** As that, and coloured by value. */
    HEAT,
    /** The same, with the middle colour at the geometric mean. */
    LOG_HEAT
  }

  /** What a column's numbers are, which decides their format. */
  public enum NumberFormat {
    /** Ages, years and codes. */
    LABEL,
    AMOUNT,
    PERCENT,
    /** An estimate in percent, of which one decimal is enough. */
    RATIO
  }

  /**
   * One column.
   *
   * @param formulas for each row, what gives its number, or empty. It has {heading:row} for a cell
   *     of this table, {@code {>heading:row}} for one of the next and {@code {<heading:row}} for
   *     one of the previous.
   */
  public record ReportColumn(
      String heading, ListValue items, NumberFormat role, IntFunction<String> formulas) {
    public ReportColumn(String heading, ListValue items, NumberFormat role) {
      this(heading, items, role, row -> "");
    }

    public String formula(int row) {
      return formulas.apply(row);
    }

    public static ReportColumn of(String heading, ListValue items) {
      boolean years =
          items instanceof Column column
              && column
                  .present()
                  .allMatch(value -> Numbers.isWhole(value) && value >= 1800 && value <= 2300)
              && heading.toLowerCase(Locale.ROOT).matches("(?s).*(year|born|birth|cohort|label).*");
      boolean identifiers = heading.matches("(?is)(.*[ _])?id");
      return new ReportColumn(
          heading, items, years || identifiers ? NumberFormat.LABEL : NumberFormat.AMOUNT);
    }

    /** Labels as numbers, but for an open group, which is text such as "100+". */
    static ReportColumn of(Labels labels, IntStream positions) {
      List<Object> items =
          positions
              .mapToObj(
                  i ->
                      labels.isOpen() && i == labels.size() - 1
                          ? labels.text(i)
                          : labels.values().item(i))
              .toList();
      return new ReportColumn(labels.name(), ListValue.of(items), NumberFormat.LABEL);
    }

    public static ReportColumn of(Labels labels) {
      return of(labels, IntStream.range(0, labels.size()));
    }
  }

  /** A list as a table of one column. */
  public static ReportTable of(ListValue items) {
    return of("", ReportColumn.of(Series.UNNAMED, items));
  }

  public static ReportTable of(String caption, ReportColumn... strips) {
    return new ReportTable(caption, Style.TABLE, List.of(strips));
  }

  public static ReportTable facts(String caption, Map<String, ?> facts) {
    return new ReportTable(
        caption,
        Style.FACTS,
        List.of(
            new ReportColumn("item", ListValue.of(List.copyOf(facts.keySet())), NumberFormat.LABEL),
            new ReportColumn(
                "value", ListValue.of(List.copyOf(facts.values())), NumberFormat.AMOUNT)));
  }

  /** A grid with its ages down and its years across. */
  public static ReportTable of(String caption, Grid grid, Style style) {
    List<ReportColumn> strips = new ArrayList<>();
    strips.add(ReportColumn.of(grid.ages()));
    for (int year = 0; year < grid.years().size(); year++) {
      strips.add(
          new ReportColumn(
              grid.years().text(year), grid.inYear(year).cells(), NumberFormat.AMOUNT));
    }
    return new ReportTable(caption, style, List.copyOf(strips));
  }

  public int height() {
    return strips.isEmpty() ? 0 : strips.get(0).items().size();
  }

  public boolean isHeat() {
    return style == Style.HEAT || style == Style.LOG_HEAT;
  }
}

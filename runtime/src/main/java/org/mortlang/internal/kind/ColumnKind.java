package org.mortlang.internal.kind;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.report.DrawReports;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.ReportTable;

/** A list of numbers or of truth values. Simulated draws are shown as their distribution. */
final class ColumnKind extends ItemsKind<Column> {
  ColumnKind() {
    super("column", Column.class);
  }

  @Override
  String phrase(Column column) {
    String item = column.kind() == Column.Kind.TRUTHS ? "truth value" : "number";
    return "a column of " + Words.count(column.size(), item);
  }

  @Override
  String phraseWithContents(Column column) {
    return phraseWithCells(column, column);
  }

  /** The phrase of a value with its numbers, or with their range if they are many. */
  static String phraseWithCells(Object value, Column cells) {
    if (fitInAMessage(cells)) {
      return "the " + Kinds.of(value).name() + " " + Kinds.inline(cells);
    }
    DoubleSummaryStatistics numbers = cells.present().summaryStatistics();
    if (cells.kind() == Column.Kind.TRUTHS || numbers.getCount() == 0) {
      return Kinds.phrase(value);
    }
    return "%s between %s and %s"
        .formatted(
            Kinds.phrase(cells),
            Numbers.unrounded(numbers.getMin()),
            Numbers.unrounded(numbers.getMax()));
  }

  @Override
  Page page(String name, Column column, Monitor monitor) {
    return DrawReports.hasDistribution(column)
        ? DrawReports.distribution(name, column)
        : Page.of(name, ReportTable.of(column));
  }

  @Override
  boolean printsInline(Column column) {
    return !DrawReports.hasDistribution(column);
  }

  @Override
  void print(Column draws, Printer printer, Monitor monitor) {
    printer.distribution(page("", draws, monitor), draws.numbers());
  }

  /** Further work needs the draws themselves, and not their summary. */
  @Override
  List<ReportTable> tables(Column column, Monitor monitor) {
    return List.of(ReportTable.of(column));
  }
}

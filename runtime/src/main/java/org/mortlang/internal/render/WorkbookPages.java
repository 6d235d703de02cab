package org.mortlang.internal.render;

import java.util.List;
import java.util.stream.Stream;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.MixedList;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.report.ChartSpec;
import org.mortlang.internal.report.DrawReports;
import org.mortlang.internal.report.LiveFormulas;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.ReportTable;

/** Chooses the pages that a value takes in a workbook. */
final class WorkbookPages {
  private WorkbookPages() {}

  static List<Page> of(Object value, OutputFormat.Options options, Monitor monitor) {
    List<Page> pages = withNumbers(value, options, monitor);
    if (!options.live()) {
      return pages;
    }
    List<Page> live = pages.stream().map(LiveFormulas::of).toList();
    if (live.stream().noneMatch(LiveFormulas::hasFormulas)) {
      throw new UserError(
          "Only a life table or cash flows can be written as formulas, and this is neither.",
          "Write life_table(…) or the value of cashflows(…) without `per_year`, or leave out"
              + " `live`.");
    }
    return live;
  }

  /** Each field of a record gets a page, unless the script asks for one sheet or place. */
  private static List<Page> withNumbers(
      Object value, OutputFormat.Options options, Monitor monitor) {
    if (options.at() != null) {
      return List.of(bare(value, monitor));
    }
    if (options.sheet() != null) {
      return List.of(Kinds.page(options.sheet(), value, monitor));
    }
    if (value instanceof RecordValue record) {
      return record.values().entrySet().stream()
          .map(field -> Kinds.page(field.getKey(), field.getValue(), monitor))
          .toList();
    }
    return List.of(Kinds.page(Words.capitalised(Kinds.of(value).name()), value, monitor));
  }

  /** For a place on the user's own sheet: a list has no heading, and no chart is added unasked. */
  private static Page bare(Object value, Monitor monitor) {
    if (Kinds.isSingle(value)) {
      return withoutHeading(ListValue.of(List.of(value)));
    }
    if (value instanceof ListValue items && isPlainList(items)) {
      return withoutHeading(items);
    }
    List<List<ChartSpec.Layer>> asked = chartsIn(value).map(ChartSpec::layers).toList();
    return new Page(
        "",
        "",
        Kinds.page("", value, monitor).parts().stream()
            .filter(part -> !(part instanceof ChartSpec chart) || asked.contains(chart.layers()))
            .toList());
  }

  private static boolean isPlainList(ListValue items) {
    return items instanceof Column column
        ? !DrawReports.hasDistribution(column)
        : items.stream().allMatch(Kinds::isSingle);
  }

  private static Page withoutHeading(ListValue items) {
    return Page.of("", ReportTable.of("", ReportTable.ReportColumn.of("", items)));
  }

  private static Stream<ChartSpec> chartsIn(Object value) {
    if (value instanceof RecordValue record) {
      return record.values().values().stream().flatMap(WorkbookPages::chartsIn);
    }
    if (value instanceof MixedList list) {
      return list.stream().flatMap(WorkbookPages::chartsIn);
    }
    return value instanceof ChartSpec chart ? Stream.of(chart) : Stream.empty();
  }
}

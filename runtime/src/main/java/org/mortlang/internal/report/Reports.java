package org.mortlang.internal.report;

import java.util.List;
import java.util.stream.Stream;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.data.Mixed;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.report.Listing.Strip;

/** The natural tables and charts of each kind of value. */
public final class Reports {
  private Reports() {}

  /**
   * A value as a page.
   *
   * @param name what the script calls it, or empty
   */
  public static Page page(String name, Object value, Monitor monitor) {
    return Kinds.page(name, value, monitor);
  }

  /** A value for a place on someone's sheet: a list has no heading, and no chart comes unasked. */
  static Page bare(Object value, Monitor monitor) {
    if (Kinds.isSingle(value)
        || (value instanceof Items items
            && !isDraws(value)
            && items.stream().allMatch(Kinds::isSingle))) {
      return new Page(
          "",
          "",
          List.of(
              Listing.of(
                  "",
                  Strip.of("", value instanceof Items items ? items : Items.of(List.of(value))))));
    }
    List<List<Chart.Layer>> asked = charts(value).map(Chart::layers).toList();
    return new Page(
        "",
        "",
        page("", value, monitor).parts().stream()
            .filter(part -> !(part instanceof Chart chart) || asked.contains(chart.layers()))
            .toList());
  }

  private static Stream<Chart> charts(Object value) {
    return value instanceof Chart chart
        ? Stream.of(chart)
        : (value instanceof Fields fields
                ? fields.values().values().stream()
                : value instanceof Mixed list ? list.stream() : Stream.empty())
            .flatMap(Reports::charts);
  }

  /** Whether a value is enough draws to have a distribution. */
  static boolean isDraws(Object value) {
    return value instanceof Column column && DrawReports.hasDistribution(column);
  }
}

package org.mortlang.internal.excel.write;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.report.ReportTable;

/** Three colours, as 0xRRGGBB, for the least, a middle and the greatest value of a heat map. */
public record ColourScale(Area area, List<Integer> colours, double middle) {
  /** The colour of the greatest value, by which Mort knows its own scales. */
  public static final int HOTTEST = 0xE0704F;

  /** From blue through white at zero to red if there are both signs, and otherwise pale to dark. */
  static Optional<ColourScale> of(ReportTable listing, Area cells) {
    boolean log = listing.style() == ReportTable.Style.LOG_HEAT;
    DoubleSummaryStatistics seen =
        listing.strips().stream()
            .skip(1)
            .flatMapToDouble(strip -> ((Column) strip.items()).present())
            .filter(value -> !log || value > 0)
            .summaryStatistics();
    if (seen.getCount() == 0) {
      return Optional.empty();
    }
    if (seen.getMin() < 0 && seen.getMax() > 0) {
      return Optional.of(new ColourScale(cells, List.of(0x5B8DC8, 0xFFFFFF, HOTTEST), 0));
    }
    double middle =
        log
            ? Math.sqrt(seen.getMin()) * Math.sqrt(seen.getMax())
            : seen.getMin() / 2 + seen.getMax() / 2;
    return Optional.of(new ColourScale(cells, List.of(0xFFFFFF, 0xFBDC8E, HOTTEST), middle));
  }

  public String xml(int priority) {
    return String.format(
        Locale.ROOT,
        """
        <conditionalFormatting sqref='%s'><cfRule type='colorScale' priority='%d'><colorScale>\
        <cfvo type='min'/><cfvo type='num' val='%s'/><cfvo type='max'/>\
        <color rgb='FF%06X'/><color rgb='FF%06X'/><color rgb='FF%06X'/>\
        </colorScale></cfRule></conditionalFormatting>\
        """,
        area,
        priority,
        middle,
        colours.get(0),
        colours.get(1),
        colours.get(2));
  }
}

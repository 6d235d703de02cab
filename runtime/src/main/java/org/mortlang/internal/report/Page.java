package org.mortlang.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mortlang.internal.data.MixedList;
import org.mortlang.internal.data.RecordValue;

/**
 * The tables and charts of one value. In a workbook it becomes one sheet.
 *
 * @param subtitle a line that says what the page shows, or empty
 */
public record Page(String name, String subtitle, List<PageElement> parts) {
  public static Page of(String name, PageElement... parts) {
    return new Page(name, "", List.of(parts));
  }

  /** The tables, or for a page of charts alone, the numbers that they draw. */
  public List<ReportTable> tables() {
    return !listings().isEmpty()
        ? listings()
        : charts().stream()
            .map(ResolvedChart::of)
            .flatMap(plot -> plot.listings(plot.title(), plot.traces()).stream())
            .toList();
  }

  public List<ReportTable> listings() {
    return parts.stream()
        .filter(ReportTable.class::isInstance)
        .map(ReportTable.class::cast)
        .toList();
  }

  public List<ChartSpec> charts() {
    return parts.stream().filter(ChartSpec.class::isInstance).map(ChartSpec.class::cast).toList();
  }

  /** The rows of the only table, or a record of each table's rows by its caption. */
  public Object data() {
    List<ReportTable> tables = tables();
    if (tables.size() == 1) {
      return rows(tables.get(0));
    }
    Map<String, Object> byCaption = new LinkedHashMap<>();
    tables.forEach(table -> putUnique(byCaption, table.caption(), rows(table)));
    return new RecordValue(byCaption);
  }

  /** A table as a list of records, or facts as one record. */
  private static Object rows(ReportTable listing) {
    List<ReportTable.ReportColumn> strips = listing.strips();
    if (listing.style() == ReportTable.Style.FACTS && listing.height() > 0) {
      Map<String, Object> facts = new LinkedHashMap<>();
      for (int row = 0; row < listing.height(); row++) {
        facts.put(strips.get(0).items().item(row).toString(), strips.get(1).items().item(row));
      }
      return new RecordValue(facts);
    }
    List<Object> rows = new ArrayList<>();
    for (int row = 0; row < listing.height(); row++) {
      Map<String, Object> fields = new LinkedHashMap<>();
      for (ReportTable.ReportColumn strip : strips) {
        putUnique(fields, strip.heading(), strip.items().item(row));
      }
      rows.add(new RecordValue(fields));
    }
    return new MixedList(rows);
  }

  /** A name that is taken gets its position after it. */
  private static void putUnique(Map<String, Object> fields, String name, Object value) {
    fields.put(fields.containsKey(name) ? name + " " + (fields.size() + 1) : name, value);
  }
}

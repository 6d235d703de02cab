package org.mortlang.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.data.Mixed;

/**
 * The tables and charts of one value. In a workbook it becomes one sheet.
 *
 * @param subtitle a line that says what the page shows, or empty
 */
public record Page(String name, String subtitle, List<Part> parts) {
  public static Page of(String name, Part... parts) {
    return new Page(name, "", List.of(parts));
  }

  /** The tables, or for a page of charts alone, the numbers that they draw. */
  public List<Listing> tables() {
    return !listings().isEmpty()
        ? listings()
        : charts().stream()
            .map(Plot::of)
            .flatMap(plot -> plot.listings(plot.title(), plot.traces()).stream())
            .toList();
  }

  public List<Listing> listings() {
    return parts.stream().filter(Listing.class::isInstance).map(Listing.class::cast).toList();
  }

  public List<Chart> charts() {
    return parts.stream().filter(Chart.class::isInstance).map(Chart.class::cast).toList();
  }

  /** The rows of the only table, or a record of each table's rows by its caption. */
  public Object data() {
    List<Listing> tables = tables();
    if (tables.size() == 1) {
      return rows(tables.get(0));
    }
    Map<String, Object> byCaption = new LinkedHashMap<>();
    tables.forEach(table -> putUnique(byCaption, table.caption(), rows(table)));
    return new Fields(byCaption);
  }

  /** A table as a list of records, or facts as one record. */
  private static Object rows(Listing listing) {
    List<Listing.Strip> strips = listing.strips();
    if (listing.style() == Listing.Style.FACTS && listing.height() > 0) {
      Map<String, Object> facts = new LinkedHashMap<>();
      for (int row = 0; row < listing.height(); row++) {
        facts.put(strips.get(0).items().item(row).toString(), strips.get(1).items().item(row));
      }
      return new Fields(facts);
    }
    List<Object> rows = new ArrayList<>();
    for (int row = 0; row < listing.height(); row++) {
      Map<String, Object> fields = new LinkedHashMap<>();
      for (Listing.Strip strip : strips) {
        putUnique(fields, strip.heading(), strip.items().item(row));
      }
      rows.add(new Fields(fields));
    }
    return new Mixed(rows);
  }

  /** A name that is taken gets its position after it. */
  private static void putUnique(Map<String, Object> fields, String name, Object value) {
    fields.put(fields.containsKey(name) ? name + " " + (fields.size() + 1) : name, value);
  }
}

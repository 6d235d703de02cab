package org.mortlang.internal.excel.edit;

import java.io.IOException;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import org.mortlang.internal.cells.Xml;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.excel.formula.Input;
import org.mortlang.internal.excel.formula.Precedents;
import org.mortlang.internal.excel.formula.SheetRange;

/** A pivot table keeps its own copy of its data, which only its owner can bring up to date. */
final class PivotSources {
  private PivotSources() {}

  /** Warns of each source of a pivot table in which cells have changed. */
  static void warnIfChanged(
      OpenWorkbook book, Precedents precedents, Predicate<SheetRange> hasChanged, Monitor monitor)
      throws IOException, XMLStreamException {
    for (String part : book.targets("pivotCacheDefinition")) {
      String source = book.archive.has(part) ? source(book.archive.xml(part)) : "";
      if (Input.ranges(precedents.of(source, 0, 0, 0), 0, 0).stream().anyMatch(hasChanged)) {
        monitor.warn(
            "In %s, a pivot table shows the old numbers of %s until it is refreshed."
                .formatted(book.file, source));
      }
    }
  }

  /** As a formula; empty if it is outside the workbook, or is read again on opening. */
  private static String source(Xml cache) throws XMLStreamException {
    if (!cache.nextWithin(0) || cache.attribute("refreshOnLoad", "").matches("1|true")) {
      return "";
    }
    while (cache.nextWithin(0) && !cache.name().equals("cacheFields")) {
      if (cache.name().equals("worksheetSource") && cache.attribute("id", "").isEmpty()) {
        String sheet = "'" + cache.attribute("sheet", "").replace("'", "''") + "'!";
        return cache.attribute("name", sheet + cache.attribute("ref", ""));
      }
    }
    return "";
  }
}

package org.mortlang.internal.excel.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Book;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.cells.Xml;
import org.mortlang.internal.excel.ooxml.CellFormat;
import org.mortlang.internal.excel.ooxml.OwnershipNames;

/** Streams the cells of an OpenDocument spreadsheet. */
final class OdsReader {
  private static final Pattern ADDRESS =
      Pattern.compile("\\$?('(?:[^']|'')+'|[^.']+)\\.([$A-Z\\d]+)(?::.*\\.([$A-Z\\d]+))?");

  private final SheetCollector rows;
  private final Map<String, String> names = new HashMap<>();

  OdsReader(String file) {
    this.rows = new SheetCollector(file);
  }

  Book read(Xml xml, Predicate<String> wanted) throws XMLStreamException {
    Map<String, List<@Nullable Object[]>> sheets = new LinkedHashMap<>();
    while (xml.nextWithin(0)) {
      if (xml.name().equals("table") && xml.depth() == 4) {
        String name = xml.attribute("name", "");
        long row = 0;
        while (xml.nextWithin(4)) {
          noteName(xml, name + "!");
          row += xml.name().equals("table-row") && wanted.test(name) ? readRow(xml, row) : 0;
        }
        sheets.put(name, rows.endSheet());
      } else {
        noteName(xml, "");
      }
    }
    return new Book(
        sheets.entrySet().stream()
            .map(
                sheet ->
                    new Sheet(
                        sheet.getKey(),
                        sheet.getValue(),
                        OwnershipNames.style(names, sheet.getKey()),
                        List.of()))
            .toList(),
        names,
        false);
  }

  private void noteName(Xml xml, String scope) {
    if (xml.name().equals("named-range") || xml.name().equals("database-range")) {
      Matcher address =
          ADDRESS.matcher(
              xml.attribute("cell-range-address", xml.attribute("target-range-address", "")));
      if (address.matches()) {
        names.put(
            (scope + xml.attribute("name", "")).toLowerCase(Locale.ROOT),
            address.group(1)
                + "!"
                + address.group(2)
                + (address.group(3) == null ? "" : ":" + address.group(3)));
      }
    }
  }

  /** Reads a row, and gives how many it stands for. */
  private int readRow(Xml xml, long row) throws XMLStreamException {
    int repeats = Integer.parseUnsignedInt(xml.attribute("number-rows-repeated", "1"));
    long column = 0;
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      if (xml.name().endsWith("table-cell")) {
        long end = column + Long.parseLong(xml.attribute("number-columns-repeated", "1"));
        Object cell = cell(xml);
        for (; cell != null && column < end; column++) {
          rows.put(column, cell);
        }
        column = end;
      }
    }
    rows.endRow(row, Integer.toUnsignedLong(repeats));
    return repeats;
  }

  private static @Nullable Object cell(Xml xml) throws XMLStreamException {
    String type = xml.attribute("value-type", "");
    String value =
        xml.attribute("value", xml.attribute("date-value", xml.attribute("boolean-value", "")));
    boolean formula = !xml.attribute("formula", "").isEmpty();
    List<String> lines = new ArrayList<>();
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      boolean paragraph = xml.name().equals("p");
      String text =
          xml.text(
              inner ->
                  switch (inner.name()) {
                    case "s" ->
                        " ".repeat(Math.min(1_000, Integer.parseInt(inner.attribute("c", "1"))));
                    case "tab" -> "\t";
                    case "line-break" -> "\n";
                    default -> "";
                  });
      if (paragraph) {
        lines.add(text);
      }
    }
    String text = String.join("\n", lines);
    if (formula && (text.matches("#[A-Z/0!?]+|Err:\\d+") || (type.isEmpty() && lines.isEmpty()))) {
      return lines.isEmpty() ? OoxmlReader.UNCALCULATED : new Sheet.Fault(text);
    }
    return switch (type) {
      case "float", "currency", "percentage" ->
          (type.equals("percentage") ? CellFormat.PERCENT : CellFormat.PLAIN)
              .cell(Double.parseDouble(value), false);
      case "date" -> CellFormat.date(value);
      case "boolean" -> value.equals("true");
      default -> text.isEmpty() ? null : text;
    };
  }
}

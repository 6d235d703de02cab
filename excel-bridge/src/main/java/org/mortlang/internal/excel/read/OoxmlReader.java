package org.mortlang.internal.excel.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Book;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.cells.Xml;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.excel.ooxml.Archive;
import org.mortlang.internal.excel.ooxml.CellFormat;
import org.mortlang.internal.excel.ooxml.CellText;
import org.mortlang.internal.excel.ooxml.OwnershipNames;

/**
 * Streams the cells of xlsx and xlsm. It goes by local names, so it reads Strict OOXML, which POI
 * does not.
 */
final class OoxmlReader {
  /** Stands in a cell whose formula has no stored value. */
  static final Sheet.Fault UNCALCULATED = new Sheet.Fault("a formula that cannot be calculated");

  /** The kinds of formula whose first cell fills others too. */
  private static final Set<String> BLOCKS = Set.of("array", "dataTable");

  /** As in "45000" or "45000.0"; a date with a time has more. */
  private static final int DIGITS_OF_A_DAY = 7;

  private final Archive archive;
  private final SheetCollector rows;
  private final List<String> texts = new ArrayList<>();
  private final List<CellFormat> formats = new ArrayList<>();
  private final Map<String, String> names = new HashMap<>();
  private final List<Area> uncalculated = new ArrayList<>();

  /** The dates that were made, by their numbers; a long sheet has few different ones. */
  private final Map<String, Object> dates = new HashMap<>();

  private boolean from1904;
  private boolean metUncalculated;

  OoxmlReader(String file, Archive archive) {
    this.archive = archive;
    this.rows = new SheetCollector(file);
  }

  private static List<String> ofType(Map<String, String> relationships, String type) {
    return relationships.values().stream()
        .filter(target -> target.startsWith(type + " "))
        .map(target -> target.substring(type.length() + 1))
        .toList();
  }

  Book read(Predicate<String> wanted) throws IOException, XMLStreamException {
    String main =
        ofType(archive.relationships(""), "officeDocument").stream()
            .findFirst()
            .orElse("xl/workbook.xml");
    Map<String, String> parts = archive.relationships(main);
    Map<String, String> targets = new LinkedHashMap<>();
    Xml xml = archive.xml(main);
    if (!xml.nextWithin(0) || !xml.name().equals("workbook")) {
      throw new IOException("No workbook");
    }
    while (xml.nextWithin(0)) {
      switch (xml.name()) {
        case "workbookPr" -> from1904 = xml.attribute("date1904", "").matches("1|true");
        case "sheet" ->
            targets.put(xml.attribute("name", ""), parts.getOrDefault(xml.attribute("id", ""), ""));
        case "definedName" -> {
          String scope = xml.attribute("localSheetId", "");
          String name =
              (scope.isEmpty()
                      ? ""
                      : List.copyOf(targets.keySet()).get(Integer.parseInt(scope)) + "!")
                  + xml.attribute("name", "");
          names.put(name.toLowerCase(Locale.ROOT), xml.text());
        }
        default -> {}
      }
    }
    for (String part : ofType(parts, "sharedStrings")) {
      texts.addAll(CellText.readAll(archive.xml(part)));
    }
    for (String part : ofType(parts, "styles")) {
      readFormats(archive.xml(part));
    }
    List<Sheet> sheets = new ArrayList<>();
    for (Map.Entry<String, String> sheet : targets.entrySet()) {
      for (String part : ofType(Map.of("", sheet.getValue()), "worksheet")) {
        readTables(sheet.getKey(), part);
        if (wanted.test(sheet.getKey())) {
          readRows(archive.xml(part));
        }
        sheets.add(
            new Sheet(
                sheet.getKey(),
                rows.endSheet(),
                OwnershipNames.style(names, sheet.getKey()),
                List.of()));
      }
    }
    return new Book(sheets, names, false);
  }

  /** Whether a formula without a stored value was read. */
  boolean metUncalculated() {
    return metUncalculated;
  }

  private void readFormats(Xml xml) throws XMLStreamException {
    Map<Integer, String> codes = new HashMap<>();
    while (xml.nextWithin(0)) {
      if (xml.name().equals("numFmt")) {
        codes.putIfAbsent(
            Integer.valueOf(xml.attribute("numFmtId", "0")), xml.attribute("formatCode", ""));
      } else if (xml.name().equals("cellXfs")) {
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
          if (xml.name().equals("xf")) {
            int id = Integer.parseInt(xml.attribute("numFmtId", "0"));
            formats.add(
                CellFormat.of(id, codes.getOrDefault(id, BuiltinFormats.getBuiltinFormat(id))));
          }
        }
      }
    }
  }

  /** An Excel table is a name for its cells, without any row of totals. */
  private void readTables(String sheet, String part) throws IOException, XMLStreamException {
    for (String table : ofType(archive.relationships(part), "table")) {
      Xml xml = archive.xml(table);
      Area area = xml.nextWithin(0) ? Area.parse(xml.attribute("ref", "")) : null;
      if (area != null) {
        int totals = Integer.parseInt(xml.attribute("totalsRowCount", "0"));
        names.put(
            xml.attribute("displayName", "").toLowerCase(Locale.ROOT),
            new Area(sheet, area.top(), area.left(), area.bottom() - totals, area.right())
                .absolute());
      }
    }
  }

  private void readRows(Xml xml) throws XMLStreamException {
    long row = -1;
    while (xml.nextWithin(0)) {
      if (xml.name().equals("row")) {
        String number = xml.attribute("r", "");
        row = number.isEmpty() ? row + 1 : Long.parseLong(number) - 1;
        int column = -1;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
          if (xml.name().equals("c")) {
            String address = xml.attribute("r", "");
            column = address.isEmpty() ? column + 1 : Area.column(address);
            Object cell = cell(xml);
            if (cell != null) {
              rows.put(column, cell);
            }
          }
        }
        rows.endRow(row, 1);
      }
    }
    uncalculated.forEach(block -> rows.fill(block, UNCALCULATED));
    uncalculated.clear();
  }

  private @Nullable Object cell(Xml xml) throws XMLStreamException {
    String type = xml.attribute("t", "n");
    int style = Integer.parseInt(xml.attribute("s", "0"));
    boolean formula = false;
    Area block = null;
    String value = null;
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      switch (xml.name()) {
        case "f" -> {
          formula = true;
          if (BLOCKS.contains(xml.attribute("t", ""))) {
            block = Area.parse(xml.attribute("ref", ""));
          }
        }
        case "v" -> value = xml.text();
        case "is" -> value = CellText.read(xml);
        default -> {}
      }
    }
    if (value == null || (value.isEmpty() && !type.equals("str") && !type.equals("inlineStr"))) {
      if (block != null) {
        uncalculated.add(block);
      }
      metUncalculated |= formula;
      return formula ? UNCALCULATED : null;
    }
    return switch (type) {
      case "s" -> texts.get(Integer.parseInt(value.strip()));
      case "str" -> CellText.unescaped(value);
      case "inlineStr" -> value;
      case "b" -> value.matches("1|true");
      case "e" -> new Sheet.Fault(value);
      case "d" -> CellFormat.date(value);
      default -> number(value, style);
    };
  }

  private Object number(String value, int style) {
    try {
      CellFormat format = style < formats.size() ? formats.get(style) : CellFormat.PLAIN;
      return format == CellFormat.DATE && value.length() <= DIGITS_OF_A_DAY
          ? dates.computeIfAbsent(value, day -> format.cell(Double.parseDouble(day), from1904))
          : format.cell(Double.parseDouble(value), from1904);
    } catch (NumberFormatException e) {
      return new Sheet.Fault(Words.quote(value));
    }
  }
}

package org.mortlang.internal.cells;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.SoaTable.Dimension;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/**
 * Reads the Society of Actuaries' tables, as XTbML or as the CSV and xls of the same site. Each
 * gives the structure that it declares, and sheets for a script that asks for the cells as they
 * stand.
 */
final class SoaFiles {
  private static final Pattern MORTALITY = Pattern.compile("(?i).*(mortality|cso|life table).*");
  private static final Pattern IMPROVEMENT = Pattern.compile("(?i).*(projection|improvement).*");

  private final List<RawPart> parts = new ArrayList<>();
  private String tableName = "";
  private String content = "";

  /** One table of the file: for each row, its label, its line and its cells by column. */
  private static final class RawPart {
    final List<String> axes = new ArrayList<>();
    final Set<String> columns = new LinkedHashSet<>();
    final List<RawRow> rows = new ArrayList<>();
    String description = "";
    String scaling = "0";
    boolean flat;

    @Nullable Object[] cells(RawRow row) {
      return Stream.concat(Stream.of(row.label), columns.stream().map(row.cells::get)).toArray();
    }

    boolean has(String... names) {
      return String.join(",", axes).equalsIgnoreCase(String.join(",", names));
    }
  }

  private record RawRow(String label, int line, Map<String, String> cells) {}

  private SoaFiles() {}

  private RawPart last() {
    if (parts.isEmpty()) {
      parts.add(new RawPart());
    }
    return parts.get(parts.size() - 1);
  }

  static Book fromXml(String file, String text) {
    SoaFiles tables = new SoaFiles();
    try {
      Xml xml = Xml.of(text.stripLeading());
      if (!xml.nextWithin(0) || !xml.name().equals("XTbML")) {
        throw new UserError(
            file + " is XML, but not the Society of Actuaries' XTbML.",
            "Save the table as CSV or xlsx.");
      }
      while (xml.nextWithin(1)) {
        tables.read(xml);
      }
    } catch (Xml.Entities entities) {
      throw entities.error(file);
    } catch (XMLStreamException e) {
      throw new UserError(
          file
              + " is damaged XML"
              + (e.getLocation() == null
                  ? "."
                  : ", at line " + e.getLocation().getLineNumber() + "."),
          "Download it again.");
    }
    return tables.book(file);
  }

  private void read(Xml xml) throws XMLStreamException {
    String label = xml.attribute("t", "").strip();
    switch (xml.name()) {
      case "TableName" -> tableName = xml.text();
      case "ContentType" -> content = xml.text();
      case "Table" -> parts.add(new RawPart());
      case "TableDescription" -> {
        if (!parts.isEmpty()) {
          last().description = xml.text();
        }
      }
      case "ScalingFactor" -> last().scaling = xml.text().strip();
      case "AxisDef" -> last().axes.add(xml.attribute("id", ""));
      case "Axis" -> {
        if (!label.isEmpty()) {
          last().rows.add(new RawRow(label, xml.line(), new HashMap<>()));
        }
      }
      case "Y" -> {
        // A part may declare a second axis of one value, and yet list its numbers by the first.
        last().flat |= last().axes.size() < 2 || last().rows.isEmpty();
        boolean flat = last().flat;
        if (flat) {
          last().rows.add(new RawRow(label, xml.line(), new HashMap<>()));
        }
        last().columns.add(flat ? "1" : label);
        last().rows.get(last().rows.size() - 1).cells.put(flat ? "1" : label, xml.text().strip());
      }
      default -> {}
    }
  }

  static boolean isExport(Sheet sheet) {
    return sheet.height() > 1
        && sheet.text(0, 0).equalsIgnoreCase("Table Name:")
        && IntStream.range(0, sheet.height())
            .anyMatch(row -> sheet.text(row, 0).equalsIgnoreCase("Row\\Column"));
  }

  static Book fromExport(String file, Sheet sheet) {
    SoaFiles tables = new SoaFiles();
    List<String> columns = List.of();
    for (int row = 0; row < sheet.height(); row++) {
      int at = row;
      String key = sheet.text(row, 0).toLowerCase(Locale.ROOT);
      List<String> rest =
          IntStream.range(1, Math.max(1, sheet.width(row)))
              .mapToObj(column -> sheet.text(at, column))
              .toList();
      if (key.startsWith("table #")) {
        tables.parts.add(new RawPart());
        columns = List.of();
      } else if (key.equals("table name:")) {
        tables.tableName = sheet.text(row, 1);
      } else if (key.equals("content type:")) {
        tables.content = sheet.text(row, 1);
      } else if (key.equals("table description:") && !tables.parts.isEmpty()) {
        tables.last().description = sheet.text(row, 1);
      } else if (key.equals("scaling factor:")) {
        tables.last().scaling = sheet.text(row, 1);
      } else if (key.endsWith("->id:")) {
        tables.last().axes.addAll(rest);
      } else if (key.equals("row\\column")) {
        columns = rest;
        tables.last().columns.addAll(rest);
      } else if (!columns.isEmpty() && !key.isEmpty()) {
        Map<String, String> cells = new HashMap<>();
        for (int i = 0; i < Math.min(rest.size(), columns.size()); i++) {
          cells.put(columns.get(i), rest.get(i));
        }
        tables
            .last()
            .rows
            .add(new RawRow(key, sheet.isText() ? sheet.lines().get(row) : row + 1, cells));
      }
    }
    return tables.book(file);
  }

  private Book book(String file) {
    for (RawPart part : parts) {
      if (part.axes.size() > 2 || part.axes.isEmpty() || !part.scaling.matches("0*([.,]0*)?")) {
        throw new UserError(
            file
                + (part.axes.size() > 2 || part.axes.isEmpty()
                    ? " has a table with " + part.axes.size() + " axes, and Mort reads one or two."
                    : " has the scaling factor "
                        + Words.quote(part.scaling)
                        + ", which Mort does not apply."),
            "Copy the numbers that you need to a sheet of their own.");
      }
    }
    List<SoaTable.Part> declared =
        IntStream.range(0, parts.size()).mapToObj(i -> declared(name(i), parts.get(i))).toList();
    return new Book(sheets(), Map.of(), false, new SoaTable(tableName, content, declared));
  }

  private String name(int part) {
    return parts.size() == 1 ? "" : "Table " + (part + 1);
  }

  private static SoaTable.Part declared(String name, RawPart part) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    List<Integer> lines = new ArrayList<>(List.of(1));
    rows.add(Stream.concat(Stream.of(part.axes.get(0)), part.columns.stream()).toArray());
    for (RawRow row : part.rows) {
      rows.add(part.cells(row));
      lines.add(row.line);
    }
    Dimension down = axis(part.axes.get(0), part.rows.stream().map(RawRow::label).toList());
    Dimension across =
        part.flat || part.axes.size() == 1 ? Dimension.NONE : axis(part.axes.get(1), part.columns);
    // Some files have the names of their two axes the wrong way round.
    boolean swapped = across == Dimension.YEAR && part.axes.get(1).equalsIgnoreCase("Age");
    return new SoaTable.Part(
        part.description,
        swapped ? Dimension.AGE : down,
        across,
        new Sheet(name, rows, Sheet.Style.COMMAS, lines));
  }

  /** Calendar years are known by their labels, and a name may be misspelt. */
  private static Dimension axis(String name, Collection<String> labels) {
    if (!labels.isEmpty() && labels.stream().allMatch(label -> label.matches("[12]\\d{3}"))) {
      return Dimension.YEAR;
    }
    String word = name.strip().toLowerCase(Locale.ROOT);
    if (word.matches("(.* )?ages?")) {
      return Dimension.AGE;
    }
    return Words.distance(word, "duration") <= 2 ? Dimension.DURATION : Dimension.OTHER;
  }

  private List<Sheet> sheets() {
    if (parts.size() == 2
        && parts.get(0).has("Age", "Duration")
        && parts.get(1).has("Age")
        && MORTALITY.matcher(content).matches()) {
      return List.of(sheet("", parts.get(0), parts.get(1)));
    }
    return IntStream.range(0, parts.size())
        .mapToObj(i -> sheet(name(i), parts.get(i), null))
        .toList();
  }

  private Sheet sheet(String name, RawPart part, @Nullable RawPart ultimate) {
    boolean lives =
        part.rows.stream()
            .limit(1)
            .flatMap(row -> row.cells.values().stream())
            .anyMatch(cell -> cell.matches("[1-9]\\d{3,}(\\.\\d*)?"));
    String what = "";
    if (IMPROVEMENT.matcher(content).matches()) {
      what = "improvement";
    } else if (MORTALITY.matcher(content).matches()) {
      what = lives ? "lx" : "qx";
    }
    List<Object> headings = new ArrayList<>(List.of(part.axes.get(0)));
    String across = part.axes.size() == 1 ? "" : part.axes.get(1);
    for (String column : part.columns) {
      if (across.isEmpty()) {
        headings.add(what.isEmpty() ? content : what);
      } else if (column.matches("[12]\\d{3}")) {
        headings.add(column);
      } else {
        headings.add((what.isEmpty() ? content : across) + " " + column);
      }
    }
    int width = headings.size();
    if (ultimate != null) {
      headings.addAll(List.of("attained age", "ultimate"));
    }
    List<@Nullable Object[]> rows =
        new ArrayList<>(
            List.of(new Object[] {part.description}, new Object[] {what}, headings.toArray()));
    List<Integer> lines = new ArrayList<>(List.of(1, 1, 1));
    for (RawRow row : part.rows) {
      rows.add(part.cells(row));
      lines.add(row.line);
    }
    for (RawRow row : ultimate == null ? List.<RawRow>of() : ultimate.rows) {
      @Nullable Object[] cells = new Object[width + 2];
      cells[width] = row.label;
      cells[width + 1] = row.cells.values().stream().findFirst().orElse(null);
      rows.add(cells);
      lines.add(row.line);
    }
    return new Sheet(name, rows, Sheet.Style.COMMAS, lines);
  }
}

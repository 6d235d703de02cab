package org.mortlang.internal.cells;

import java.util.ArrayList;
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
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;

/**
 * The Society of Actuaries' tables, as XTbML or as the CSV of the same site. Both describe their
 * axes apart from their numbers, and are given the headings that any other table would have.
 */
final class SoaTables {
  private static final Pattern MORTALITY = Pattern.compile("(?i).*(mortality|cso|life table).*");
  private static final Pattern IMPROVEMENT = Pattern.compile("(?i).*(projection|improvement).*");

  private final List<Part> parts = new ArrayList<>();
  private String content = "";

  /** One table of the file: for each row, its label, its line and its cells by column. */
  private static final class Part {
    final List<String> axes = new ArrayList<>();
    final Set<String> columns = new LinkedHashSet<>();
    final List<Row> rows = new ArrayList<>();
    String description = "";
    String scaling = "0";

    boolean has(String... names) {
      return String.join(",", axes).equalsIgnoreCase(String.join(",", names));
    }
  }

  private record Row(String label, int line, Map<String, String> cells) {}

  private SoaTables() {}

  private Part last() {
    if (parts.isEmpty()) {
      parts.add(new Part());
    }
    return parts.get(parts.size() - 1);
  }

  static List<Sheet> fromXml(String file, String text) {
    SoaTables tables = new SoaTables();
    try {
      Xml xml = Xml.of(text.stripLeading());
      if (!xml.nextWithin(0) || !xml.name().equals("XTbML")) {
        throw new MortException(
            file + " is XML, but not the Society of Actuaries' XTbML.",
            "Save the table as CSV or xlsx.");
      }
      while (xml.nextWithin(1)) {
        tables.read(xml);
      }
    } catch (Xml.Entities entities) {
      throw entities.error(file);
    } catch (XMLStreamException e) {
      throw new MortException(
          file
              + " is damaged XML"
              + (e.getLocation() == null
                  ? "."
                  : ", at line " + e.getLocation().getLineNumber() + "."),
          "Download it again.");
    }
    return tables.sheets(file);
  }

  private void read(Xml xml) throws XMLStreamException {
    String label = xml.attribute("t", "").strip();
    switch (xml.name()) {
      case "ContentType" -> content = xml.text();
      case "Table" -> parts.add(new Part());
      case "TableDescription" -> {
        if (!parts.isEmpty()) {
          last().description = xml.text();
        }
      }
      case "ScalingFactor" -> last().scaling = xml.text().strip();
      case "AxisDef" -> last().axes.add(xml.attribute("id", ""));
      case "Axis" -> {
        if (!label.isEmpty()) {
          last().rows.add(new Row(label, xml.line(), new HashMap<>()));
        }
      }
      case "Y" -> {
        boolean flat = last().axes.size() < 2 || last().rows.isEmpty();
        if (flat) {
          last().rows.add(new Row(label, xml.line(), new HashMap<>()));
        }
        last().columns.add(flat ? "1" : label);
        last().rows.get(last().rows.size() - 1).cells.put(flat ? "1" : label, xml.text().strip());
      }
      default -> {}
    }
  }

  static boolean isCsv(Sheet sheet) {
    return sheet.height() > 1
        && sheet.text(0, 0).equalsIgnoreCase("Table Name:")
        && IntStream.range(0, sheet.height())
            .anyMatch(row -> sheet.text(row, 0).equalsIgnoreCase("Row\\Column"));
  }

  static List<Sheet> fromCsv(String file, Sheet sheet) {
    SoaTables tables = new SoaTables();
    List<String> columns = List.of();
    for (int row = 0; row < sheet.height(); row++) {
      int at = row;
      String key = sheet.text(row, 0).toLowerCase(Locale.ROOT);
      List<String> rest =
          IntStream.range(1, Math.max(1, sheet.width(row)))
              .mapToObj(column -> sheet.text(at, column))
              .toList();
      if (key.startsWith("table #")) {
        tables.parts.add(new Part());
        columns = List.of();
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
        tables.last().rows.add(new Row(key, sheet.lines().get(row), cells));
      }
    }
    return tables.sheets(file);
  }

  private List<Sheet> sheets(String file) {
    for (Part part : parts) {
      if (part.axes.size() > 2 || part.axes.isEmpty() || !part.scaling.matches("0*([.,]0*)?")) {
        throw new MortException(
            file
                + (part.axes.size() > 2 || part.axes.isEmpty()
                    ? " has a table with " + part.axes.size() + " axes, and Mort reads one or two."
                    : " has the scaling factor "
                        + Words.quote(part.scaling)
                        + ", which Mort does not apply."),
            "Copy the numbers that you need to a sheet of their own.");
      }
    }
    if (parts.size() == 2
        && parts.get(0).has("Age", "Duration")
        && parts.get(1).has("Age")
        && MORTALITY.matcher(content).matches()) {
      return List.of(sheet("", parts.get(0), parts.get(1)));
    }
    return IntStream.range(0, parts.size())
        .mapToObj(i -> sheet(parts.size() == 1 ? "" : "Table " + (i + 1), parts.get(i), null))
        .toList();
  }

  private Sheet sheet(String name, Part part, @Nullable Part ultimate) {
    boolean lives =
        part.rows.stream()
            .limit(1)
            .flatMap(row -> row.cells.values().stream())
            .anyMatch(cell -> cell.matches("[1-9]\\d{3,}(\\.\\d*)?"));
    String what =
        IMPROVEMENT.matcher(content).matches()
            ? "improvement"
            : !MORTALITY.matcher(content).matches() ? "" : lives ? "lx" : "qx";
    List<Object> headings = new ArrayList<>(List.of(part.axes.get(0)));
    String across = part.axes.size() == 1 ? "" : part.axes.get(1);
    part.columns.forEach(
        column ->
            headings.add(
                across.isEmpty()
                    ? (what.isEmpty() ? content : what)
                    : across.equalsIgnoreCase("Year")
                        ? column
                        : (what.isEmpty() ? content : across) + " " + column));
    int width = headings.size();
    if (ultimate != null) {
      headings.addAll(List.of("attained age", "ultimate"));
    }
    List<@Nullable Object[]> rows =
        new ArrayList<>(
            List.of(new Object[] {part.description}, new Object[] {what}, headings.toArray()));
    List<Integer> lines = new ArrayList<>(List.of(1, 1, 1));
    for (Row row : part.rows) {
      rows.add(
          Stream.concat(Stream.of(row.label), part.columns.stream().map(row.cells::get)).toArray());
      lines.add(row.line);
    }
    for (Row row : ultimate == null ? List.<Row>of() : ultimate.rows) {
      @Nullable Object[] cells = new Object[width + 2];
      cells[width] = row.label;
      cells[width + 1] = row.cells.values().stream().findFirst().orElse(null);
      rows.add(cells);
      lines.add(row.line);
    }
    return new Sheet(name, rows, Sheet.Style.COMMAS, lines);
  }
}

package org.mortlang.internal.excel.write;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.excel.ooxml.OwnershipNames;
import org.mortlang.internal.excel.write.Styles.Look;
import org.mortlang.internal.report.Audit;

/**
 * The sheet that says how a workbook came about: one record a run, each a list of labelled lines.
 * An earlier run's record stays for as long as one of its sheets does.
 */
public final class AuditSheet {
  private static final String RUN = "Run";
  private static final String SHEET = "Sheet";
  private static final String SCRIPT = "Script";
  private static final String FINGERPRINT = "SHA-256";
  private static final int LONGEST_LINE = 1_000;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS 'UTC'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private AuditSheet() {}

  public record Line(String label, String text) {}

  /** The record of one run: its time, the sheets that it wrote, and the rest. */
  public record Run(String time, List<String> sheets, List<Line> lines) {}

  public static List<Run> read(XSSFSheet sheet) {
    List<Run> runs = new ArrayList<>();
    for (Row row : sheet) {
      Line line =
          new Line(Objects.toString(row.getCell(0), ""), Objects.toString(row.getCell(1), ""));
      if (line.label.equals(RUN)) {
        runs.add(new Run(line.text, new ArrayList<>(), new ArrayList<>()));
      } else if (!runs.isEmpty() && line.label.equals(SHEET)) {
        runs.get(runs.size() - 1).sheets.add(line.text);
      } else if (!runs.isEmpty() && !(line.label + line.text).isEmpty()) {
        runs.get(runs.size() - 1).lines.add(line);
      }
    }
    return runs;
  }

  public static void write(
      XSSFSheet sheet, Styles styles, Audit audit, Set<String> written, List<Run> earlier) {
    Run now = new Run(TIME.format(audit.time()), new ArrayList<>(), lines(audit));
    List<Run> runs = new ArrayList<>(List.of(now));
    for (Run run : earlier) {
      List<String> kept =
          run.sheets.stream()
              .filter(
                  name ->
                      sheet.getWorkbook().getSheetIndex(name) >= 0
                          && written.stream().noneMatch(name::equalsIgnoreCase))
              .toList();
      if (run.time.equals(now.time)) {
        now.sheets.addAll(kept);
      } else if (!kept.isEmpty()) {
        runs.add(new Run(run.time, kept, run.lines));
      }
    }
    now.sheets.addAll(written);

    PageWriter.begin(
        sheet,
        styles,
        "About this workbook",
        "Written by Mort. The same script, parameters and inputs give the same numbers.",
        OwnershipNames.ABOUT);
    sheet.setColumnWidth(0, 256 * 14);
    sheet.setColumnWidth(1, 256 * 140);
    int row = Sheet.HEADING_ROW - 1;
    for (Run run : runs) {
      row = put(sheet, styles, row, new Line(RUN, run.time));
      for (String name : run.sheets) {
        row = put(sheet, styles, row, new Line(SHEET, name));
      }
      for (Line line : run.lines) {
        row = put(sheet, styles, line.label.equals(SCRIPT) ? row + 1 : row, line);
      }
      row++;
    }
  }

  private static List<Line> lines(Audit audit) {
    List<Line> lines = new ArrayList<>(List.of(new Line("Version", "Mort " + audit.version())));
    addAll(
        lines,
        "Parameter",
        audit.parameters().entrySet().stream()
            .map(entry -> entry.getKey() + " = " + entry.getValue())
            .toList());
    addAll(lines, "Simulation", audit.seeds());
    audit
        .inputs()
        .forEach(
            (name, fingerprint) ->
                lines.addAll(List.of(new Line("Input", name), new Line(FINGERPRINT, fingerprint))));
    addAll(lines, "Warning", audit.warnings());
    audit
        .scripts()
        .forEach(
            (name, text) -> {
              lines.add(new Line(SCRIPT, name));
              List<String> source = text.lines().toList();
              IntStream.range(0, source.size())
                  .forEach(i -> add(lines, "line " + (i + 1), source.get(i)));
            });
    return lines;
  }

  private static void addAll(List<Line> lines, String label, List<String> texts) {
    if (texts.isEmpty()) {
      lines.add(new Line(label + "s", "none"));
    }
    texts.forEach(text -> add(lines, label, text));
  }

  /** A text too long for a cell goes on in the next row. */
  private static void add(List<Line> lines, String label, String text) {
    for (int from = 0; from == 0 || from < text.length(); from += LONGEST_LINE) {
      lines.add(
          new Line(label, text.substring(from, Math.min(text.length(), from + LONGEST_LINE))));
    }
  }

  private static int put(XSSFSheet sheet, Styles styles, int row, Line line) {
    boolean heading = line.label.equals(RUN) || line.label.equals(SCRIPT);
    boolean code = line.label.startsWith("line ");
    styles.text(
        sheet,
        row,
        0,
        line.label,
        heading ? Look.HEADING : code ? Look.NOTE : Look.CAPTION,
        HorizontalAlignment.LEFT);
    styles.text(
        sheet,
        row,
        1,
        line.text,
        heading ? Look.HEADING : code || line.label.equals(FINGERPRINT) ? Look.CODE : Look.PROSE,
        HorizontalAlignment.LEFT);
    return row + 1;
  }
}

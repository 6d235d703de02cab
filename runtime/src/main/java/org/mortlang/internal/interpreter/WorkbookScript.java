package org.mortlang.internal.interpreter;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Book;
import org.mortlang.internal.cells.Formats;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.syntax.Source;

/**
 * A workbook that is a program: a script down column A of one sheet, and its params in defined
 * names.
 */
record WorkbookScript(String file, Book book) {
  static WorkbookScript read(String file, byte[] content) {
    return new WorkbookScript(file, Formats.read(file, content, null, null));
  }

  Source source() {
    Sheet sheet =
        book.sheet(Sheet.SCRIPT)
            .orElseThrow(
                () ->
                    new UserError(
                        file + " has no sheet named \"" + Sheet.SCRIPT + "\" with a script.",
                        "Put the script down column A of such a sheet, or write one that loads this"
                            + " workbook."));
    List<String> lines = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    for (int row = 0; row < sheet.height(); row++) {
      if (sheet.cell(row, 0) instanceof Sheet.Fault fault) {
        throw new UserError(
            "In %s, %s holds %s in place of a line of the script."
                .formatted(sheet.in(file), sheet.place(row, 0), fault.text()),
            "Start the line with an apostrophe, so that it stays text.");
      }
      for (String line :
          (sheet.cell(row, 0) instanceof String text
                  ? text.replace('\u00a0', ' ')
                  : sheet.text(row, 0))
              .split("\\r\\n|[\\r\\n]", -1)) {
        lines.add(line);
        cells.add(sheet.name() + "!A" + (row + 1));
      }
    }
    return new Source(file, String.join("\n", lines), cells);
  }

  /** Where a param's name points, if the workbook defines it. */
  @Nullable String place(String name) {
    return book.named(name);
  }

  /**
   * The value of a defined name: one value, or a list for several cells. A name that stands for a
   * constant gives the constant's text.
   */
  Object value(String name) {
    String formula = requireNonNull(place(name));
    Area area = Area.parse(formula);
    Sheet sheet = area == null ? null : book.sheet(area.sheet()).orElse(null);
    if (area == null || sheet == null) {
      if (!formula.matches("\"[^\"]*\"|[-+\\d.Ee%]+|TRUE|FALSE")) {
        throw new UserError(
            "The name `"
                + name
                + "` stands for "
                + Words.quote(formula)
                + ", which is neither cells nor a constant.",
            "Let it name the cell that holds the value.");
      }
      return formula.startsWith("\"")
          ? formula.substring(1, formula.length() - 1)
          : formula.toLowerCase(Locale.ROOT);
    }
    List<Object> values = new ArrayList<>();
    for (int row = area.top(); row <= Math.min(area.bottom(), sheet.height() - 1); row++) {
      for (int column = area.left();
          column <= Math.min(area.right(), sheet.width(row) - 1);
          column++) {
        Object cell = sheet.cell(row, column);
        if (cell instanceof Sheet.Fault fault) {
          throw new UserError(
              "The parameter `%s` is %s, at %s of %s."
                  .formatted(name, fault.text(), sheet.place(row, column), sheet.in(file)),
              "Correct that cell.");
        }
        if (cell != null && !sheet.isBlank(row, column)) {
          values.add(cell instanceof String ? sheet.text(row, column) : withoutFormat(cell));
        }
      }
    }
    if (values.isEmpty()) {
      throw new UserError(
          "The parameter `%s` is empty, at %s of %s.".formatted(name, area, sheet.in(file)),
          "Fill it in, or delete the name to use the script's default.");
    }
    return area.isOneCell() ? values.get(0) : ListValue.of(values);
  }

  private static Object withoutFormat(Object cell) {
    return cell instanceof Sheet.Percent percent ? percent.value() : cell;
  }
}

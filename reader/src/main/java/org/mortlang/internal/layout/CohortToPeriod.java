package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mortlang.internal.core.UserError;

/** Puts a table by year of birth into the cells of age and calendar year. */
final class CohortToPeriod {
  private CohortToPeriod() {}

  static Observations tabulate(List<TableEntry> cells, String file, String origin) {
    Observations read =
        new Tabulator(byCalendarYear(cells, file), file).tabulate(origin + "; by year of birth");
    return new Observations(read.frame().byBirth(), read.cells(), read.widths(), read.origin());
  }

  private static List<TableEntry> byCalendarYear(List<TableEntry> cells, String file) {
    if (cells.stream()
        .anyMatch(cell -> cell.year() == null || cell.age().to() > cell.age().from() + 1)) {
      throw new UserError(
          "`by: \"birth_year\"` needs single ages and years of birth, which "
              + file
              + " does not have.",
          "Leave out `by`.");
    }
    Map<TableEntry.Key, TableEntry> lives =
        cells.stream()
            .filter(cell -> cell.role() == Role.LIVES)
            .collect(Collectors.toMap(TableEntry::key, cell -> cell));
    boolean hasRates = cells.stream().anyMatch(cell -> cell.role().isRate());
    List<TableEntry> moved = new ArrayList<>();
    for (TableEntry cell : cells) {
      int year = requireNonNull(cell.year()) + cell.age().from();
      // Survivors only make sense along a generation, so they are kept as its q.
      if (cell.role() == Role.LIVES && !hasRates && cell.value() > 0) {
        TableEntry next =
            lives.get(new TableEntry.Key(Role.LIVES, cell.age().from() + 1, cell.year()));
        moved.add(
            cell.as(
                Role.Q,
                year,
                next == null ? Double.NaN : (cell.value() - next.value()) / cell.value()));
      } else if (cell.role() != Role.LIVES
          && cell.role() != Role.TABLE_DEATHS
          && cell.role() != Role.YEARS_LIVED) {
        moved.add(cell.as(cell.role(), year, cell.value()));
      }
    }
    moved.removeIf(cell -> Double.isNaN(cell.value()));
    if (moved.isEmpty()) {
      throw new UserError(
          "No generation in " + file + " has survivors at two ages.",
          "Check that the file was saved whole.");
    }
    return moved;
  }
}

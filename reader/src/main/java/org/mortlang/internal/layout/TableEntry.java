package org.mortlang.internal.layout;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;

/**
 * One number of a table.
 *
 * @param year or in a select table its duration
 * @param block where it stands, with {@code row} and {@code column}
 */
record TableEntry(
    Role role,
    AgeLabel age,
    @Nullable Integer year,
    double value,
    BlockLayout block,
    int row,
    int column) {
  /** What no two cells of a finished table share. */
  record Key(Role role, int age, @Nullable Integer year) {}

  Key key() {
    return new Key(role, age.from(), year);
  }

  Sheet sheet() {
    return block.sheet();
  }

  String place() {
    return sheet().place(row, column);
  }

  boolean isMissing() {
    return Double.isNaN(value);
  }

  TableEntry with(double otherValue) {
    return new TableEntry(role, age, year, otherValue, block, row, column);
  }

  TableEntry at(AgeLabel otherAge) {
    return new TableEntry(role, otherAge, year, value, block, row, column);
  }

  TableEntry as(Role otherRole, @Nullable Integer otherYear, double otherValue) {
    return new TableEntry(otherRole, age, otherYear, otherValue, block, row, column);
  }
}

package org.mortlang.internal.builtin;

import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.kind.ValueKind;

/** Cells that a spreadsheet has handed over, which `load` reads as it does a file. */
public record GivenCells(String description, Sheet sheet) implements Kinds.Opaque {
  @Override
  public ValueKind<Kinds.Opaque> kind() {
    return Kinds.CELL_RANGE;
  }
}

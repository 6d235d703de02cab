package org.mortlang.internal.excel.edit;

import org.mortlang.internal.cells.Area;

/** Judges a title of format 1: under it, only a subtitle has a format. */
record TitleCheck(Area area, CellSet own) implements BlockCheck {
  TitleCheck(Area area) {
    this(area, new CellSet());
  }

  @Override
  public void see(StoredCell cell, Object content) {
    if (content instanceof String
        && (cell.row() == area.top() || (cell.row() == area.bottom() && cell.style() != 0))) {
      own.add(cell.row(), cell.column());
    }
  }

  @Override
  public Finding finish() {
    return new Finding(own, new CellSet(), false, true);
  }
}

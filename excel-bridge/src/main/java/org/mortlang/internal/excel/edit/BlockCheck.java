package org.mortlang.internal.excel.edit;

import org.mortlang.internal.cells.Area;

/** Tells which cells in the area of a block that Mort wrote are still Mort's. */
interface BlockCheck {
  Area area();

  /** Takes a cell of the area that holds something, in the order of the sheet. */
  void see(StoredCell cell, Object content);

  Finding finish();

  /**
   * What has become of a block.
   *
   * @param own where any cell that holds something is Mort's
   * @param inserted the rows and columns that were inserted in it, as far as that can be told
   * @param shrunk whether rows or columns were deleted
   * @param exact whether each other cell is someone's, and not just one of a run
   */
  record Finding(CellSet own, CellSet inserted, boolean shrunk, boolean exact) {}
}

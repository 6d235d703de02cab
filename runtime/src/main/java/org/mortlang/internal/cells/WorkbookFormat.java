package org.mortlang.internal.cells;

import java.util.List;

/** A format that holds sheets. Found through {@link ServiceLoader}, so the engine needs no POI. */
public interface WorkbookFormat {
  /**
   * Reads every sheet that holds cells.
   *
   * @param file what messages call it
   */
  List<Sheet> read(String file, byte[] content);
}

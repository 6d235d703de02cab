package org.mortlang.internal.cells;

import java.util.function.Predicate;

/** A format that holds sheets. Found through {@link ServiceLoader}, so the engine needs no POI. */
public interface WorkbookFormat {
  /**
   * Reads a workbook.
   *
   * @param file what messages call it
   * @param wanted by name; the other sheets may come without their rows
   */
  Book read(String file, byte[] content, Predicate<String> wanted);
}

package org.mortlang.internal.basis;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;

/**
 * Rates of death on the squares of whole age and calendar year. A basis without years ignores the
 * year that it is given. Asking before the first age or outside the years is an error.
 */
public interface Basis {
  /** The ages that have a rate of their own. */
  Range ages();

  /** The years covered, or null for a basis without years. */
  @Nullable Years years();

  /** The number of simulated paths, or 0 if the basis is not random. */
  default int paths() {
    return 0;
  }

  WithinYear withinYear();

  /** What becomes of a life on this square, which is the same on every path. */
  Stage stage(int age, int year);

  /** The rates on these paths, for one thread's use. */
  Rates rates(Block block);

  /**
   * This basis, closed so that it goes on at a square that is {@link Stage#BEYOND} it. Warns that
   * it was closed, or throws if it cannot be.
   */
  Basis completed(int age, int year, Monitor monitor);

  /** A phrase that says what this is, such as "a life table". */
  String description();
}

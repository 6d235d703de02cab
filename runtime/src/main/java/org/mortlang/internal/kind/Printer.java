package org.mortlang.internal.kind;

import org.mortlang.internal.report.Page;

/** Where a value prints itself when it takes more than its one line. */
public interface Printer {
  int LINE_WIDTH = 100;

  /** The most rows or items that are printed in full. A life table has fewer. */
  int WHOLE_ROWS = 135;

  void line(String text);

  /** Another value, under a label. */
  void entry(String label, Object value);

  /** A page's subtitle and tables. */
  void page(Page page);

  /** As {@link #page}, with only the first and last rows and columns of a large table. */
  void abridged(Page page);

  /** As {@link #page}, with the histogram of these draws as bars. */
  void distribution(Page page, double[] draws);
}

package org.mortlang.internal.data;

import java.io.Serializable;

/**
 * A column labelled by age or year.
 *
 * @param name what the numbers are, for headings
 */
public record Series(String name, Labels labels, Column cells) implements Serializable, Numeric {
  /** The name of numbers about which nothing more is known. */
  public static final String UNNAMED = "value";

  public Series {
    cells = cells.placedIfUnknown(labels::place);
  }

  public Series select(int[] indices) {
    return new Series(name, labels.select(indices), cells.select(indices));
  }

  @Override
  public Series withCells(Column other) {
    return new Series(UNNAMED, labels, other);
  }
}

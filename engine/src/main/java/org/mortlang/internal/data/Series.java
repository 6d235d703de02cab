package org.mortlang.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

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

  /** Numbers with labels. Labels that all lie between 1500 and 3000 are taken as years. */
  public static Series of(Column labels, Column values) {
    ListValue.requireSameSize(labels.size(), values.size());
    boolean years =
        labels.size() > 0
            && Arrays.stream(labels.numbers()).allMatch(label -> label >= 1500 && label <= 3000);
    return new Series(UNNAMED, Labels.of(years ? Labels.YEAR : Labels.PLAIN, labels), values);
  }

  /** Throws unless all the series among some values that are to be paired have the same labels. */
  public static void requireAligned(Collection<?> values) {
    List<Labels> labels =
        values.stream()
            .filter(Series.class::isInstance)
            .map(value -> ((Series) value).labels())
            .toList();
    labels.forEach(other -> Labels.requireSame(labels.get(0), other));
  }

  public Series select(int[] indices) {
    return new Series(name, labels.select(indices), cells.select(indices));
  }

  @Override
  public Series withCells(Column other) {
    return new Series(UNNAMED, labels, other);
  }
}

package org.mortlang.internal.data;

import java.util.List;
import java.util.function.IntFunction;

/**
 * Names the cells of a column for messages, and also their whole rows. It follows the cells through
 * filtering and sorting, so that an error can point into the file.
 *
 * @param cell such as "line 5, column 2 of members.csv"
 * @param row such as "line 5 of members.csv"
 */
public record RowPlaces(IntFunction<String> cell, IntFunction<String> row)
    implements IntFunction<String> {
  /** For a list that comes from no file. */
  public static final RowPlaces BY_POSITION =
      new RowPlaces(index -> "item " + (index + 1), index -> "row " + (index + 1));

  @Override
  public String apply(int index) {
    return cell.apply(index);
  }

  /** The places of the items at these positions. */
  static IntFunction<String> select(IntFunction<String> places, int[] indices) {
    if (places instanceof RowPlaces known) {
      return new RowPlaces(select(known.cell, indices), select(known.row, indices));
    }
    return index -> places.apply(indices[index]);
  }

  /** Names the rows of lists that stand side by side, by the first of them that is from a file. */
  public static IntFunction<String> rowsOf(List<? extends ListValue> lists) {
    for (ListValue list : lists) {
      if (list.places() instanceof RowPlaces known && !known.equals(BY_POSITION)) {
        return known.row;
      }
    }
    return BY_POSITION.row;
  }
}

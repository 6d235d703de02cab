package org.mortlang.internal.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Makes one list from several by taking each row from one of them. */
public final class Merging {
  private Merging() {}

  /** The list with its missing cells taken from another of its length. */
  public static ListValue filled(ListValue items, ListValue others) {
    ListValue.requireSameSize(items.size(), others.size());
    return ListValue.of(
        items.size(),
        row -> items.isMissing(row) ? others.itemOrNull(row) : items.itemOrNull(row),
        items.placesOrPositions());
  }

  /**
   * For each truth value in turn, the next item of one list or of the other.
   *
   * @param yes one item for each that is true
   * @param no one item for each that is false
   */
  public static ListValue chosen(double[] truths, ListValue yes, ListValue no) {
    int[] positions = new int[truths.length];
    int[] taken = {0, yes.size()};
    for (int row = 0; row < truths.length; row++) {
      positions[row] = taken[truths[row] != 0 ? 0 : 1]++;
    }
    ListValue both = Stacking.lists(List.of(yes, no));
    IntFunction<String> places =
        row -> truths[row] != 0 ? yes.place(positions[row]) : no.place(positions[row] - yes.size());
    return ListValue.of(
        truths.length,
        row -> both.itemOrNull(positions[row]),
        row ->
            both.isMissing(positions[row]) ? places.apply(row) : RowPlaces.BY_POSITION.apply(row));
  }

  /**
   * Each key's entry. A missing key gives a missing cell.
   *
   * @param entries gives null for a key that it lacks
   * @param otherwise what stands for such an entry; without it, that is an error
   * @param known the hint's words for the keys that there are
   */
  public static ListValue lookedUp(
      ListValue keys,
      Function<Object, @Nullable Object> entries,
      @Nullable Object otherwise,
      String known) {
    Map<String, Integer> unknown = new LinkedHashMap<>();
    ListValue found =
        ListValue.of(
            keys.size(),
            row -> {
              Object key = keys.itemOrNull(row);
              Object entry = key == null ? null : entries.apply(key);
              if (key != null && entry == null && otherwise == null && unknown.size() < 10) {
                unknown.putIfAbsent(keys.literal(row), row);
              }
              return key != null && entry == null ? otherwise : entry;
            },
            keys.placesOrPositions());
    if (!unknown.isEmpty()) {
      throw new UserError(
          "There is no entry for "
              + Words.list(unknown.keySet(), "or")
              + (keys.isFromFile()
                  ? ", first at " + keys.place(Collections.min(unknown.values()))
                  : "")
              + ".",
          "There are entries for "
              + known
              + ". Add one, or say what other keys give with `otherwise:`.");
    }
    return found;
  }
}

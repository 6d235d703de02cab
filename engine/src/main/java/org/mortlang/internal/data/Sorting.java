package org.mortlang.internal.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Puts lists in ascending order. */
public final class Sorting {
  /** Case only decides between texts that are otherwise the same. */
  private static final Comparator<String> ALPHABETICAL =
      String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());

  private Sorting() {}

  /** Numbers, or false before true. A missing cell is an error. */
  public static Column numbers(Column column) {
    double[] sorted = column.numbers().clone();
    Arrays.sort(sorted);
    return Column.of(
        column.kind() == Column.Kind.TRUTHS ? Column.Kind.TRUTHS : Column.Kind.NUMBERS, sorted);
  }

  public static ListValue texts(List<String> texts) {
    return ListValue.of(texts.stream().sorted(ALPHABETICAL).toList());
  }
}

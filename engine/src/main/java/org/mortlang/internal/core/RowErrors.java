package org.mortlang.internal.core;

import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntFunction;

/** What is wrong with the rows of a list, gathered so that all are reported at once. */
public final class RowErrors {

  private static final int MOST_HINTS = 3;

  private final IntFunction<String> names;
  private final String plural;
  private final BitSet bad = new BitSet();
  private final ErrorList<Integer> errors =
      new ErrorList<>(Comparator.<Integer>naturalOrder(), MOST_HINTS);

  public RowErrors(String noun, String plural) {
    this(row -> noun + " " + (row + 1), plural);
  }

  /** For rows that have names of their own, such as their lines in a file. */
  public RowErrors(IntFunction<String> names, String plural) {
    this.names = names;
    this.plural = plural;
  }

  /** Notes a fault in a row, counted from 0. */
  public void add(int row, String sentence, String hint) {
    bad.set(row);
    errors.add(row, sentence, hint);
  }

  public boolean has(int row) {
    return bad.get(row);
  }

  public void throwIfAny() {
    if (!bad.isEmpty()) {
      throw errors.error(
          bad.cardinality(), plural, row -> Words.capitalised(names.apply(row)), line -> line);
    }
  }
}

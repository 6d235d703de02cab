package org.mortlang.internal.core;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** What is wrong with the rows of a list, gathered so that all are reported at once. */
public final class Faults {
  private static final int MOST_LISTED = 100;
  private static final int MOST_HINTS = 3;

  private final String noun;
  private final String plural;
  private final BitSet bad = new BitSet();
  private final NavigableMap<Integer, Set<String>> listed = new TreeMap<>();
  private final Set<String> hints = new LinkedHashSet<>();

  public Faults(String noun, String plural) {
    this.noun = noun;
    this.plural = plural;
  }

  /** Notes a fault in a row, counted from 0. */
  public void add(int row, String sentence, String hint) {
    bad.set(row);
    listed.computeIfAbsent(row, key -> new LinkedHashSet<>()).add(sentence);
    if (listed.size() > MOST_LISTED) {
      listed.pollLastEntry();
    }
    if (hints.size() < MOST_HINTS) {
      hints.add(hint);
    }
  }

  public boolean has(int row) {
    return bad.get(row);
  }

  public void throwIfAny() {
    int count = bad.cardinality();
    if (count == 0) {
      return;
    }
    List<String> lines =
        listed.entrySet().stream()
            .map(
                row ->
                    Words.capitalised(noun)
                        + " "
                        + (row.getKey() + 1)
                        + ": "
                        + String.join(" ", row.getValue()))
            .toList();
    String more =
        count > lines.size() ? "\n  and " + Numbers.grouped(count - lines.size()) + " more" : "";
    throw new MortException(
        count == 1
            ? lines.get(0)
            : "There are "
                + Numbers.grouped(count)
                + " bad "
                + plural
                + ":\n  "
                + String.join("\n  ", lines)
                + more,
        String.join(" ", hints));
  }
}

package org.mortlang.internal.core;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;

/** Small pieces of English for messages. */
public final class Words {
  private static final int MOST_LISTED = 60;

  private Words() {}

  /** "a, b and c", with the given last conjunction. */
  public static String list(Collection<String> items, String conjunction) {
    List<String> all = List.copyOf(items);
    if (all.size() > MOST_LISTED) {
      return String.join(", ", all.subList(0, MOST_LISTED))
          + " "
          + conjunction
          + " "
          + (all.size() - MOST_LISTED)
          + " more";
    }
    return all.size() < 2
        ? String.join("", all)
        : String.join(", ", all.subList(0, all.size() - 1))
            + " "
            + conjunction
            + " "
            + all.get(all.size() - 1);
  }

  /** Ascending numbers, with three or more in a row as a span: "1914 to 1919, 1940 and 1941". */
  public static String runs(List<Integer> numbers) {
    List<String> runs = new ArrayList<>();
    int first = 0;
    while (first < numbers.size()) {
      int last = first;
      while (last + 1 < numbers.size() && numbers.get(last + 1) == numbers.get(last) + 1) {
        last++;
      }
      last = last == first + 1 ? first : last;
      runs.add(new Range(numbers.get(first), numbers.get(last)).toString());
      first = last + 1;
    }
    return list(runs, "and");
  }

  /** The texts in quotes, as choices: "a", "b" or "c". */
  public static String choices(Collection<String> items) {
    return list(items.stream().map(Words::quote).toList(), "or");
  }

  /** The text in quotes, on one line, and shortened if it is long. */
  public static String quote(String text) {
    String line = text.replaceAll("\\p{Cntrl}+", " ");
    return '"' + (line.length() > 80 ? line.substring(0, 77) + "..." : line) + '"';
  }

  /** "1 path", "10,000 paths". */
  public static String count(long number, String noun) {
    return Numbers.grouped((double) number) + " " + noun + (number == 1 ? "" : "s");
  }

  public static String capitalised(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** A hint that offers the known name nearest to a misspelt one, or else the fallback. */
  public static String suggest(String wrong, Collection<String> known, String fallback) {
    String typed = wrong.toLowerCase(Locale.ROOT);
    String best = null;
    int least = Math.min(3, (typed.length() + 1) / 3) + 1;
    for (String name : new TreeSet<>(known)) {
      int distance =
          Math.abs(name.length() - typed.length()) < least
              ? distance(typed, name.toLowerCase(Locale.ROOT))
              : least;
      if (distance < least) {
        best = name;
        least = distance;
      }
    }
    return best == null ? fallback : "Did you mean `" + best + "`?";
  }

  /** Edit distance, in which swapping two neighbours is one slip. */
  public static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}

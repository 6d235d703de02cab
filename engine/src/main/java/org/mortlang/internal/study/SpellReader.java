package org.mortlang.internal.study;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.RowErrors;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.DateParser;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.RowPlaces;

/** Checks member records, and cuts each to the part that lies within the study. */
final class SpellReader {
  private static final int OLDEST = 125;

  /** So few records may have any pattern by chance. */
  private static final int FEW = 10;

  private static final int FIRST_YEAR = 1_000;
  private static final String CORRECT = "Correct such records, or leave them out with where(…).";

  private final MemberColumns columns;
  private final int size;
  private final TimeColumn entries;
  private final TimeColumn exits;
  private final @Nullable TimeColumn births;
  private final @Nullable TimeColumn issues;
  private final Column flags;
  private final double from;
  private final double to;
  private final IntFunction<String> rowNames;
  private final RowErrors errors;

  private final double[] entry;
  private final double[] exit;
  private final boolean[] died;
  private final double[] born;
  private final double[] issued;
  private int outside;
  private int lengthless;
  private int lostDeaths;

  SpellReader(MemberColumns columns) {
    this.columns = columns;
    Map<String, ListValue> lists = columns.times();
    Collection<ListValue> times = List.copyOf(lists.values());
    lists.put("died", columns.died());
    if (columns.amount() != null) {
      lists.put("amount", columns.amount());
    }
    this.size = sharedSize(lists, columns.factors());
    this.entries = new TimeColumn(columns.entry(), times, columns.order());
    this.exits = new TimeColumn(columns.exit(), times, columns.order());
    this.births =
        columns.born() == null ? null : new TimeColumn(columns.born(), times, columns.order());
    this.issues =
        columns.issued() == null ? null : new TimeColumn(columns.issued(), times, columns.order());
    this.flags = flags(columns.died());
    requireOneAxis();
    this.from = limit("from", columns.from(), times, Double.NEGATIVE_INFINITY);
    this.to = limit("to", columns.to(), times, Double.POSITIVE_INFINITY);
    if (to <= from) {
      throw new ArgumentException(
          "to", "The study ends before it starts.", "Give a `to` after `from`.");
    }
    this.rowNames = RowPlaces.rowsOf(List.copyOf(lists.values()));
    this.errors = new RowErrors(rowNames, "records");
    this.entry = new double[size];
    this.exit = new double[size];
    this.died = new boolean[size];
    this.born = new double[births == null ? 0 : size];
    this.issued = new double[size];
  }

  private static int sharedSize(Map<String, ListValue> lists, Map<String, ListValue> factors) {
    List<Map.Entry<String, ListValue>> several =
        Stream.concat(lists.entrySet().stream(), factors.entrySet().stream())
            .filter(list -> list.getValue().size() != 1)
            .toList();
    int size = several.isEmpty() ? 1 : several.get(0).getValue().size();
    for (Map.Entry<String, ListValue> list : several) {
      if (list.getValue().size() != size) {
        throw new ArgumentException(
            lists.containsKey(list.getKey()) ? list.getKey() : "factors",
            "`%s` has %s, but `%s` has %s."
                .formatted(
                    several.get(0).getKey(),
                    Words.count(size, "item"),
                    list.getKey(),
                    Numbers.grouped(list.getValue().size())),
            "Give one item a record; take them all from one table, after any where(…).");
      }
    }
    for (String name : List.of(Labels.AGE, Labels.YEAR, ActualExpected.DURATION)) {
      if (factors.containsKey(name)) {
        throw new ArgumentException(
            "factors",
            "A factor cannot be named `" + name + "`, since the study works that out itself.",
            "Leave it out, or give it another name, such as `" + name + "_at_entry`.");
      }
    }
    return size;
  }

  private static Column flags(ListValue died) {
    if (died instanceof Column column) {
      return column;
    }
    throw new ArgumentException(
        "died",
        "`died` must be true or false for each record, but it has texts.",
        "Compare them, as in `died: m.status == \"dead\"`.");
  }

  private void requireOneAxis() {
    if (births == null
        && (entries.isDated() || exits.isDated() || (issues != null && issues.isDated()))) {
      throw new ArgumentException(
          "entry",
          "The records have dates, so their ages need the dates of birth.",
          "Add `born:`, or give exact ages for `entry` and `exit`.");
    }
  }

  /** Where the study starts or ends, on the records' axis. */
  private double limit(
      String name, @Nullable ListValue given, Collection<ListValue> times, double otherwise) {
    if (given == null) {
      return otherwise;
    }
    TimeColumn limit = new TimeColumn(given, times, columns.order());
    if (limit.isDated() && births == null) {
      throw new ArgumentException(
          name,
          "`" + name + "` is a date, but the records are exact ages.",
          "Give an age, or add `born:`.");
    }
    if (!limit.isDated() && (entries.isDated() || exits.isDated())) {
      throw new ArgumentException(
          name,
          "The records have dates, so `"
              + name
              + "` must be one too; a year could mean its start or its end.",
          "Give the study's first and last day, as in `from: \"2015-01-01\", to: \"2019-12-31\"`.");
    }
    try {
      return name.equals("to") ? limit.end(0) : limit.start(0);
    } catch (UserError e) {
      throw new ArgumentException(name, e.getMessage(), e.hint());
    }
  }

  Spells read(Monitor monitor) {
    int[] kept = new int[size];
    int count = 0;
    for (int row = 0; row < size; row++) {
      if ((row & 0xffff) == 0) {
        monitor.checkCancelled();
      }
      try {
        if (read(row, count)) {
          kept[count++] = row;
        }
      } catch (DateParser.Ambiguous | ArgumentException wholeColumn) {
        throw wholeColumn;
      } catch (UserError e) {
        errors.add(row, e.getMessage(), e.hint());
      }
    }
    errors.throwIfAny();
    if (count == 0) {
      throw new UserError(
          "None of the " + Words.count(size, "record") + " has any time within the study.",
          "Check `entry` and `exit`, and the study's `from` and `to`.");
    }
    warn(monitor);
    if (size > FEW && flags.size() > 1 && flags.present().noneMatch(flag -> flag == 1)) {
      monitor.warn(
          "None of the "
              + Words.count(size, "record")
              + " is a death; check how the file spells what `died` looks for.");
    }
    return spells(count == size ? kept : Arrays.copyOf(kept, count));
  }

  /** Puts a row's spell at a position, and tells whether it has one. */
  private boolean read(int row, int position) {
    double flag = flags.get(flags.size() == 1 ? 0 : row);
    double in = entries.start(row);
    double left = exits.start(row);
    double birth = births == null ? 0 : births.start(row);
    double issue = issues == null ? in : issues.start(row);
    boolean stays = Double.isNaN(left);
    if (!isComplete(row, flag, in, stays, birth, issue)) {
      return false;
    }
    double out = flag == 1 ? exits.end(row) : left;
    double start = Math.max(in, from);
    double end = stays ? to : Math.min(out, to);
    if (!isInOrder(row, birth, issue, in, left, end)) {
      return false;
    }
    if (end - start < 3 * Anniversaries.MOMENT) {
      boolean noLength = out - in < 3 * Anniversaries.MOMENT;
      lengthless += noLength ? 1 : 0;
      outside += noLength ? 0 : 1;
      lostDeaths += noLength && flag == 1 && in > from && in <= to ? 1 : 0;
      return false;
    }
    Column amounts = columns.amount();
    if (amounts != null && !(amounts.get(amounts.size() == 1 ? 0 : row) >= 0)) {
      return bad(
          row,
          "Its amount is missing or negative.",
          "Fill gaps with if_missing(…), or leave such records out with where(…).");
    }
    entry[position] = start;
    exit[position] = end;
    died[position] = flag == 1 && out <= to + Anniversaries.MOMENT;
    issued[position] = issue;
    if (births != null) {
      born[position] = birth;
    }
    return true;
  }

  private boolean isComplete(
      int row, double flag, double in, boolean stays, double birth, double issue) {
    if (Double.isNaN(in + birth + issue)) {
      String what = Double.isNaN(in) ? "entry" : "issue";
      return bad(row, "Its " + (Double.isNaN(birth) ? "birth" : what) + " is missing.", CORRECT);
    }
    if (flag != 0 && flag != 1 && !(stays && Double.isNaN(flag))) {
      return bad(
          row,
          "`died` is neither true nor false.",
          "Give true and false, or 1 and 0, as from `m.status == \"dead\"`.");
    }
    if (stays && flag == 1) {
      return bad(row, "It is a death without " + (births == null ? "an age." : "a date."), CORRECT);
    }
    if (stays && Double.isInfinite(to)) {
      throw new ArgumentException(
          "exit",
          Words.capitalised(rowNames.apply(row))
              + " has no exit, so it lasts until the study ends, but no end is given.",
          "Give it with `to`, as in `to: \"2019-12-31\"`.");
    }
    return true;
  }

  private boolean isInOrder(
      int row, double birth, double issue, double in, double left, double end) {
    if (left < in) {
      return bad(
          row,
          "Its exit (%s) comes before its entry (%s)."
              .formatted(text(left, exits), text(in, entries)),
          CORRECT);
    }
    if (in < birth) {
      return bad(
          row,
          births == null
              ? "Its entry is at the age " + Numbers.plain(in) + "."
              : "Its entry (%s) comes before its birth (%s)."
                  .formatted(text(in, entries), text(birth, births)),
          births != null && in <= OLDEST
              ? "With `born`, give dates or years for `entry` and `exit`, not ages."
              : CORRECT);
    }
    if (issues != null && (issue > in || issue < birth)) {
      return bad(
          row,
          "Its issue (" + text(issue, issues) + ") comes after its entry or before its birth.",
          CORRECT);
    }
    // Someone who enters after the study has no age in it to doubt.
    if (end > in && end - birth > OLDEST + 0.01) {
      return bad(
          row,
          "It reaches the age %s, which is over %s."
              .formatted(Numbers.fixed(end - birth, 1), OLDEST),
          births == null && in > FIRST_YEAR
              ? "Years need `born:`; without it, the times are exact ages."
              : CORRECT);
    }
    if (births != null && (birth < FIRST_YEAR || birth > Limits.YEAR - 2 * OLDEST)) {
      return bad(
          row,
          "Its birth is in the year " + Numbers.plain(Math.floor(birth)) + ".",
          "Write years with four digits.");
    }
    return true;
  }

  private boolean bad(int row, String sentence, String hint) {
    errors.add(row, sentence, hint);
    return false;
  }

  private static String text(double time, TimeColumn column) {
    return column.isDated() ? Anniversaries.dayOf(time).toString() : Numbers.plain(time);
  }

  private void warn(Monitor monitor) {
    if (lostDeaths > 0) {
      monitor.warn(
          Words.count(lostDeaths, "death")
              + " had no time under observation, so the study leaves "
              + (lostDeaths == 1 ? "it" : "them")
              + " out; if the times were rounded, move such an exit a little later.");
    }
    if (births != null
        && !births.isDated()
        && columns.born() instanceof Column years
        && years.size() > FEW
        && years.present().allMatch(Numbers::isWhole)) {
      monitor.warn(
          "`born` has whole years, which puts every birth on 1 January and makes lives half a year"
              + " too old; add 0.5 if only the year is known.");
    }
  }

  private Spells spells(int[] kept) {
    int count = kept.length;
    Map<String, ListValue> factors = new LinkedHashMap<>();
    columns.factors().forEach((name, list) -> factors.put(name, rows(list, kept)));
    Column amounts = columns.amount();
    return new Spells(
        shortened(entry, count),
        shortened(exit, count),
        Arrays.copyOf(died, count),
        births == null ? null : new Spells.Days(shortened(born, count), births.isDated()),
        new Spells.Days(shortened(issued, count), (issues == null ? entries : issues).isDated()),
        amounts == null ? null : ((Column) rows(amounts, kept)).numbers(),
        factors,
        new Spells.Source(
            index -> rowNames.apply(kept[index]),
            size,
            outside,
            lengthless,
            entries.isDated() || exits.isDated()));
  }

  private ListValue rows(ListValue list, int[] kept) {
    if (list.size() == 1) {
      return list.select(new int[kept.length]);
    }
    return kept.length == size ? list : list.part(kept);
  }

  private static double[] shortened(double[] numbers, int count) {
    return count == numbers.length ? numbers : Arrays.copyOf(numbers, count);
  }
}

package org.mortlang.internal.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.ListValue;

/**
 * The stretches of time for which members were observed, each over (entry, exit]. The arrays have
 * one entry a spell, and must not be changed.
 *
 * @param entry a year with its fraction, or without births an exact age
 * @param died whether the spell ends in death
 * @param born null if the times are ages
 */
public record Spells(
    double[] entry,
    double[] exit,
    boolean[] died,
    @Nullable Days born,
    Days issued,
    double @Nullable [] amount,
    Map<String, ListValue> factors,
    Source source) {
  private static final Anniversaries WHOLE_AGES = Anniversaries.of(0, false);

  /** A time for each spell, and whether they were dates. */
  public record Days(double[] times, boolean dated) {
    Anniversaries of(int spell) {
      return Anniversaries.of(times[spell], dated);
    }

    Days select(int[] spells) {
      return new Days(pick(times, spells), dated);
    }
  }

  /**
   * What became of the file.
   *
   * @param rows names each spell's row
   * @param outside the records that lie wholly outside the study
   * @param lengthless those of no length
   * @param dated whether entries or exits were dates
   */
  public record Source(
      IntFunction<String> rows, int records, int outside, int lengthless, boolean dated) {}

  public int size() {
    return entry.length;
  }

  public boolean hasYears() {
    return born != null;
  }

  Anniversaries birthdays(int spell) {
    return born == null ? WHOLE_AGES : born.of(spell);
  }

  /** The exact age at one of each spell's times. */
  double[] ages(double[] times) {
    double[] ages = new double[size()];
    Arrays.setAll(ages, spell -> birthdays(spell).exact(times[spell]));
    return ages;
  }

  /**
   * A factor's column.
   *
   * @param argument the one that an error points at
   * @param others what else that argument may name
   */
  public ListValue factor(String name, String argument, List<String> others) {
    ListValue factor = factors.get(name);
    if (factor == null) {
      List<String> known = Stream.concat(factors.keySet().stream(), others.stream()).toList();
      throw new ArgumentException(
          argument,
          "The experience has no factor " + Words.quote(name) + ".",
          Words.suggest(
              name,
              known,
              (known.isEmpty() ? "Name" : "Choose from " + Words.choices(known) + ", or name")
                  + " it among the `factors:` of experience(…)."));
    }
    return factor;
  }

  /** The parts that lie within these ages and years; null stands for all. */
  public Spells within(@Nullable Range ages, @Nullable Range years) {
    if (ages == null && years == null) {
      return this;
    }
    double[] starts = entry.clone();
    double[] ends = exit.clone();
    for (int spell = 0; spell < size(); spell++) {
      if (ages != null) {
        starts[spell] = Math.max(starts[spell], birthdays(spell).at(ages.first()));
        ends[spell] = Math.min(ends[spell], birthdays(spell).at(ages.last() + 1));
      }
      if (years != null) {
        starts[spell] = Math.max(starts[spell], years.first());
        ends[spell] = Math.min(ends[spell], years.last() + 1.0);
      }
    }
    int[] kept =
        IntStream.range(0, size())
            .filter(spell -> ends[spell] - starts[spell] >= 3 * Anniversaries.MOMENT)
            .toArray();
    boolean[] dead = new boolean[kept.length];
    for (int i = 0; i < kept.length; i++) {
      dead[i] = died[kept[i]] && exit[kept[i]] <= ends[kept[i]] + Anniversaries.MOMENT;
    }
    Map<String, ListValue> keptFactors = new LinkedHashMap<>();
    factors.forEach((name, list) -> keptFactors.put(name, list.part(kept)));
    return new Spells(
        pick(starts, kept),
        pick(ends, kept),
        dead,
        born == null ? null : born.select(kept),
        issued.select(kept),
        amount == null ? null : pick(amount, kept),
        keptFactors,
        new Source(
            spell -> source.rows.apply(kept[spell]),
            source.records,
            source.outside + size() - kept.length,
            source.lengthless,
            source.dated));
  }

  private static double[] pick(double[] numbers, int[] positions) {
    double[] picked = new double[positions.length];
    Arrays.setAll(picked, i -> numbers[positions[i]]);
    return picked;
  }
}

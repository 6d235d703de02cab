package org.mortlang.internal.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.DateText;
import org.mortlang.internal.statistics.Samples;

/** Deaths and exposures by age last birthday and calendar year, with the records behind them. */
public final class RecordExperience extends Experience {
  private final transient Spells spells;

  private RecordExperience(AgeYearDomain frame, double[] deaths, double[] exposure, Spells spells) {
    super(frame, deaths, exposure, "");
    this.spells = spells;
  }

  public static RecordExperience of(MemberColumns columns, Monitor monitor) {
    return of(new SpellReader(columns).read(monitor));
  }

  private static RecordExperience of(Spells spells) {
    AgeYearDomain frame = frame(spells);
    int firstYear = frame.hasYears() ? frame.yearRange().first() : 0;
    // A spare age on each side takes the empty parts of a year, which spares the loop its tests.
    int below = frame.ages().first() - 1;
    int width = frame.width();
    double[] exposure = new double[(frame.ages().size() + 2) * width];
    double[] deaths = new double[frame.size()];
    for (int spell = 0; spell < spells.size(); spell++) {
      Anniversaries birthdays = spells.birthdays(spell);
      double entry = spells.entry()[spell];
      double exit = spells.exit()[spell];
      int last = yearBefore(exit);
      for (int year = (int) (entry + Anniversaries.MOMENT); year <= last; year++) {
        double start = entry > year ? entry - year : 0;
        double end = year == last ? exit - year : 1;
        double birthday = birthdays.within(year);
        if (birthday < start + Anniversaries.MOMENT) {
          birthday = start;
        } else if (birthday > end - Anniversaries.MOMENT) {
          birthday = end;
        }
        int older =
            (year - birthdays.first() - below) * width + (spells.hasYears() ? year - firstYear : 0);
        exposure[older - width] += birthday - start;
        exposure[older] += end - birthday;
      }
      if (spells.died()[spell]) {
        deaths[
            frame.cell(birthdays.completeBefore(exit), spells.hasYears() ? last - firstYear : 0)]++;
      }
    }
    return new RecordExperience(
        frame, deaths, Arrays.copyOfRange(exposure, width, width + frame.size()), spells);
  }

  /** The year that a time ends or lies in. */
  private static int yearBefore(double time) {
    return (int) (time - Anniversaries.MOMENT);
  }

  private static AgeYearDomain frame(Spells spells) {
    int youngest = Integer.MAX_VALUE;
    int oldest = 0;
    for (int spell = 0; spell < spells.size(); spell++) {
      Anniversaries birthdays = spells.birthdays(spell);
      youngest = Math.min(youngest, birthdays.complete(spells.entry()[spell]));
      oldest = Math.max(oldest, birthdays.completeBefore(spells.exit()[spell]));
    }
    IntStream years =
        spells.hasYears()
            ? IntStream.rangeClosed(
                (int) (Samples.min(spells.entry()) + Anniversaries.MOMENT),
                yearBefore(Samples.max(spells.exit())))
            : IntStream.empty();
    return new AgeYearDomain(new Range(youngest, oldest), false, years.toArray());
  }

  public Spells spells() {
    return spells;
  }

  /** The records' parts within these ages and years, which must be among theirs. */
  public RecordExperience within(@Nullable Range ages, @Nullable Range years) {
    frame().narrow(ages, years);
    Spells part = spells.within(ages, years);
    if (part.size() == 0) {
      throw new UserError("No record has any time at these ages and years.", "Choose others.");
    }
    return ages == null && years == null ? this : of(part);
  }

  /** What was made of the file, by the names that a report gives. */
  public Map<String, Object> facts() {
    Spells.Source source = spells.source();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("Records", (double) source.records());
    facts.put("Used", (double) spells.size());
    facts.put("Left out: outside the study", (double) source.outside());
    facts.put("Left out: of no length", (double) source.lengthless());
    facts.put("Deaths", Samples.sum(deaths()));
    facts.put("Years of exposure", Samples.sum(exposure()));
    double first = Samples.min(spells.entry());
    double last = Samples.max(spells.exit());
    if (source.dated()) {
      facts.put("First day", DateText.of(Anniversaries.dayOf(first).toString()));
      facts.put(
          "Last day", DateText.of(Anniversaries.dayOf(last - 2 * Anniversaries.MOMENT).toString()));
    } else {
      facts.put(spells.hasYears() ? "First time" : "Youngest age", Numbers.significant(first, 7));
      facts.put(spells.hasYears() ? "Last time" : "Oldest age", Numbers.significant(last, 7));
    }
    if (!spells.factors().isEmpty()) {
      facts.put("Factors", String.join(", ", spells.factors().keySet()));
    }
    return facts;
  }

  @Override
  public String description() {
    return "deaths and exposures from " + Words.count(spells.size(), "record");
  }

  /** Another machine needs only the cells. */
  private Object writeReplace() {
    return new Experience(frame(), deaths(), exposure(), origin());
  }
}

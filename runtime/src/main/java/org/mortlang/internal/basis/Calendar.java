package org.mortlang.internal.basis;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Range;

/** A basis that reads each rate from its source in another year: a period, a cohort, or frozen. */
public record Calendar(Basis source, Kind kind, int anchor) implements Derived {
  /** How the year is chosen; the anchor is the period, the year of birth or the last year. */
  public enum Kind {
    PERIOD,
    COHORT,
    FROZEN
  }

  /** One year's rates, as a basis without years. */
  public static Calendar period(Basis source, int year) {
    yearsOf(source).require(year);
    return new Calendar(source, Kind.PERIOD, year);
  }

  /** The rates met by those born on 1 January of a year, as a basis without years. */
  public static Calendar cohort(Basis source, int born) {
    Years years = yearsOf(source);
    Calendar cohort =
        new Calendar(source.isByBirth() ? source : source.bornIn(born), Kind.COHORT, born);
    if (cohort.ages().size() < 1) {
      throw new MortException(
          "The basis has no rates for those born in %s: it covers ages %s in %s."
              .formatted(born, source.ages(), years.known()),
          "Give a year of birth whose lives it covers.");
    }
    return cohort;
  }

  /** The last known year's rates go on for ever. */
  public static Basis frozen(Basis source) {
    // The last generations reach their closed ages after the last year, and keep their own line.
    if (source instanceof Closure closure && source.isByBirth()) {
      return closure.from(frozen(closure.source()));
    }
    return new Calendar(source, Kind.FROZEN, yearsOf(source).known().last());
  }

  private static Years yearsOf(Basis basis) {
    Years years = basis.years();
    if (years == null) {
      throw new MortException(
          "This basis has no years.", "It is one table already, so use it as it is.");
    }
    return years;
  }

  private int sourceYear(int age, int year) {
    return switch (kind) {
      case PERIOD -> anchor;
      case COHORT -> anchor + age;
      case FROZEN -> Math.min(year, anchor);
    };
  }

  @Override
  public Range ages() {
    Range ages = source.ages();
    if (kind != Kind.COHORT) {
      return ages;
    }
    Years years = yearsOf(source);
    return new Range(
        Math.max(ages.first(), years.earliest() - anchor),
        years.endless() ? ages.last() : Math.min(ages.last(), years.known().last() - anchor));
  }

  @Override
  public @Nullable Years years() {
    return kind == Kind.FROZEN
        ? new Years(yearsOf(source).known(), true, yearsOf(source).earliest())
        : null;
  }

  @Override
  public boolean isByBirth() {
    return kind == Kind.FROZEN && source.isByBirth();
  }

  @Override
  public boolean hasGenerations() {
    return kind == Kind.FROZEN && source.hasGenerations();
  }

  @Override
  public Basis from(Basis other) {
    return new Calendar(other, kind, anchor);
  }

  @Override
  public Stage stage(int age, int year) {
    return source.stage(age, readYear(age, year));
  }

  /**
   * A cohort keeps the force with which it enters an open group, so it needs no later year. A table
   * by year of birth sees to that itself.
   */
  private int readYear(int age, int year) {
    int last = source.ages().last();
    boolean inOpenGroup =
        kind == Kind.COHORT
            && age > last
            && !source.isByBirth()
            && source.stage(last, anchor + last) == Stage.OPEN;
    return sourceYear(inOpenGroup ? last : age, year);
  }

  @Override
  public Rates rates(Block block) {
    return Rates.moved(source.rates(block), (age, year) -> age, this::readYear);
  }

  @Override
  public Basis completed(int age, int year, Monitor monitor) {
    if (isByBirth()) {
      return Closure.ofShort(this, age, year, monitor);
    }
    return new Calendar(source.completed(age, readYear(age, year), monitor), kind, anchor);
  }

  @Override
  public String description() {
    return source.description()
        + switch (kind) {
          case PERIOD -> ", in ";
          case COHORT -> ", for those born in ";
          case FROZEN -> ", frozen after ";
        }
        + anchor;
  }
}

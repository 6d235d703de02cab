package org.mortlang.internal.basis;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;

/** A basis that reads each rate from its source in another year: a period, a cohort, or frozen. */
public record YearMappedBasis(Basis source, Kind kind, int anchor) implements DerivedBasis {
  /** How the year is chosen; the anchor is the period, the year of birth or the last year. */
  public enum Kind {
    PERIOD,
    COHORT,
    FROZEN
  }

  /** One year's rates, as a basis without years. */
  public static YearMappedBasis period(Basis source, int year) {
    yearsOf(source).require(year);
    return new YearMappedBasis(source, Kind.PERIOD, year);
  }

  /** The rates met by those born on 1 January of a year, as a basis without years. */
  public static YearMappedBasis cohort(Basis source, int born) {
    YearCoverage years = yearsOf(source);
    YearMappedBasis cohort =
        new YearMappedBasis(source.isByBirth() ? source : source.bornIn(born), Kind.COHORT, born);
    if (cohort.ages().size() < 1) {
      throw new UserError(
          "The basis has no rates for those born in %s: it covers ages %s in %s."
              .formatted(born, source.ages(), years.known()),
          "Give a year of birth whose lives it covers.");
    }
    return cohort;
  }

  /** The last known year's rates go on for ever. */
  public static Basis frozen(Basis source) {
    // The last generations reach their closed ages after the last year, and keep their own line.
    if (source instanceof KannistoClosure closure && source.isByBirth()) {
      return closure.from(frozen(closure.source()));
    }
    return new YearMappedBasis(source, Kind.FROZEN, yearsOf(source).known().last());
  }

  private static YearCoverage yearsOf(Basis basis) {
    YearCoverage years = basis.years();
    if (years == null) {
      throw new UserError(
          "This basis has no years.", "It is one table already, so use it as it is.");
    }
    return years;
  }

  int sourceYear(int age, int year) {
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
    YearCoverage years = yearsOf(source);
    return new Range(
        Math.max(ages.first(), years.earliest() - anchor),
        years.endless() ? ages.last() : Math.min(ages.last(), years.known().last() - anchor));
  }

  @Override
  public @Nullable YearCoverage years() {
    return kind == Kind.FROZEN
        ? new YearCoverage(yearsOf(source).known(), true, yearsOf(source).earliest())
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
    return new YearMappedBasis(other, kind, anchor);
  }

  @Override
  public SquareStatus status(int age, int year) {
    return source.status(age, readYear(age, year));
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
            && source.status(last, anchor + last) == SquareStatus.OPEN;
    return sourceYear(inOpenGroup ? last : age, year);
  }

  @Override
  public PathRates rates(PathBlock block) {
    return PathRates.moved(source.rates(block), (age, year) -> age, this::readYear);
  }

  @Override
  public Basis closedAt(int age, int year, Monitor monitor) {
    if (isByBirth()) {
      return KannistoClosure.ofShort(this, age, year, monitor);
    }
    return new YearMappedBasis(source.closedAt(age, readYear(age, year), monitor), kind, anchor);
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

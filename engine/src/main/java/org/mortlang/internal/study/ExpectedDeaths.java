package org.mortlang.internal.study;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.LexisCache;
import org.mortlang.internal.basis.LexisSquare;
import org.mortlang.internal.basis.PathRates;
import org.mortlang.internal.basis.SquareStatus;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Labels;

/**
 * Goes through experience piece by piece, with the deaths that a basis expects in each. For a
 * record that is the hazard integrated over its exposure, and for a loaded cell it is E·m.
 */
final class ExpectedDeaths {
  private final Experience seen;
  private final IntFunction<Basis> bases;
  private final boolean byYear;
  private final boolean byDuration;
  private final Monitor monitor;

  /** The tables that lives follow, some of them closed after they were found to stop short. */
  private final Map<SubTable, LexisCache> squares = new HashMap<>();

  /** A stretch of one record, or one loaded cell. It is used again for the next. */
  static final class Piece {
    /** The record's position; 0 for a loaded cell. */
    int spell;

    int age;
    int year;
    int duration;
    double exposure;
    double expected;
    double deaths;

    /** The hazard at the moment of death, if there are deaths. */
    double hazard;
  }

  /** A basis is told by its identity, since comparing two would take long. */
  private record SubTable(Basis basis, int selectedAt, int born) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof SubTable that
          && basis == that.basis
          && selectedAt == that.selectedAt
          && born == that.born;
    }

    @Override
    public int hashCode() {
      return (31 * System.identityHashCode(basis) + selectedAt) * 10_007 + born;
    }
  }

  /**
   * Prepares the work.
   *
   * @param bases each record's basis
   * @param keys those of age, year and duration that a piece must not straddle; age never is
   */
  ExpectedDeaths(
      Experience seen, IntFunction<Basis> bases, Collection<String> keys, Monitor monitor) {
    this.seen = seen;
    this.bases = bases;
    this.byYear = keys.contains(Labels.YEAR);
    this.byDuration = keys.contains(ActualExpected.DURATION);
    this.monitor = monitor;
  }

  /**
   * Gives every piece to a new collector. If a basis has to be closed on the way, the work starts
   * again, since closing may change rates that were used already.
   */
  <T extends Consumer<Piece>> T collect(Supplier<T> collectors) {
    while (true) {
      T collector = collectors.get();
      try {
        if (seen instanceof RecordExperience records) {
          walk(records.spells(), collector);
        } else {
          cells(collector);
        }
        return collector;
      } catch (LexisCache.BasisExhausted end) {
        squares.replaceAll(
            (table, cache) ->
                isSame(cache.basis(), end.basis()) ? cacheOf(end.completed(monitor)) : cache);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(Basis one, Basis other) {
    return one == other;
  }

  private static LexisCache cacheOf(Basis basis) {
    return new LexisCache(basis, PathBlock.SINGLE);
  }

  private Basis checked(Basis basis) {
    if (basis.paths() > 0) {
      throw new ArgumentException(
          "basis",
          "Deaths are compared with one set of rates, but this basis is random.",
          "Use the fit itself, which is its own central forecast.");
    }
    if (basis.years() != null && !seen.frame().hasYears()) {
      throw new ArgumentException(
          "basis",
          "The basis changes with the year, but the experience has no years.",
          "Take one year's table with period(…, year), or give the records `born` and dates.");
    }
    return basis;
  }

  private void walk(Spells spells, Consumer<Piece> collector) {
    Piece piece = new Piece();
    for (piece.spell = 0; piece.spell < spells.size(); piece.spell++) {
      if ((piece.spell & 0xfff) == 0) {
        monitor.checkCancelled();
      }
      try {
        walk(spells, piece, collector);
      } catch (ArgumentException | CancelledException wholeJob) {
        throw wholeJob;
      } catch (UserError e) {
        throw new UserError(
            Words.capitalised(spells.source().rows().apply(piece.spell)) + ": " + e.getMessage(),
            e.hint() + " Or narrow the study, with `ages` here or with its `from` and `to`.");
      }
    }
  }

  private void walk(Spells spells, Piece piece, Consumer<Piece> collector) {
    Anniversaries birthdays = spells.birthdays(piece.spell);
    Anniversaries renewals = spells.issued().of(piece.spell);
    Basis basis = bases.apply(piece.spell);
    LexisCache table =
        squares.computeIfAbsent(
            new SubTable(
                basis,
                basis.isSelect() ? birthdays.complete(renewals.at(0)) : 0,
                basis.hasGenerations() ? birthdays.first() : 0),
            key -> cacheOf(checked(basis).selectedAt(key.selectedAt).bornIn(key.born)));
    boolean newYears = spells.hasYears() && (byYear || table.hasYears());
    double exit = spells.exit()[piece.spell];
    for (double time = spells.entry()[piece.spell]; time < exit; ) {
      piece.age = birthdays.complete(time);
      piece.year = (int) (time + Anniversaries.MOMENT);
      piece.duration = byDuration ? renewals.complete(time) + 1 : 0;
      double birthday = birthdays.at(piece.age);
      double length = birthdays.at(piece.age + 1) - birthday;
      double end = birthdays.at(piece.age + 1);
      end = newYears ? Math.min(end, piece.year + 1.0) : end;
      end = byDuration ? Math.min(end, renewals.at(piece.duration)) : end;
      boolean last = end > exit - Anniversaries.MOMENT;
      end = last ? exit : end;
      LexisSquare square = table.get(piece.age, piece.year).square();
      double to = share((end - birthday) / length);
      piece.exposure = end - time;
      // A year of age that meets a leap year is not quite 1 long.
      piece.expected = length * square.integrated(0, share((time - birthday) / length), to);
      piece.deaths = last && spells.died()[piece.spell] ? 1 : 0;
      piece.hazard =
          piece.deaths > 0 ? square.hazard(0, Math.min(to, 1 - Anniversaries.MOMENT)) : 0;
      collector.accept(requireSurvivors(piece));
      time = end;
    }
  }

  private static double share(double fraction) {
    if (fraction < Anniversaries.MOMENT) {
      return 0;
    }
    return fraction > 1 - Anniversaries.MOMENT ? 1 : fraction;
  }

  private static Piece requireSurvivors(Piece piece) {
    if (!Double.isFinite(piece.expected)) {
      throw new UserError(
          "Someone lives on at age %s, where nobody does on this basis.".formatted(piece.age),
          "Let it run further with close(…).");
    }
    return piece;
  }

  private void cells(Consumer<Piece> collector) {
    Basis given = checked(bases.apply(0));
    Basis ultimate = given.isSelect() ? given.ultimate() : null;
    if (ultimate != null) {
      monitor.warn(
          "These deaths have no durations, so they are compared with the ultimate rates of the"
              + " select table.");
    }
    LexisCache table =
        squares.computeIfAbsent(
            new SubTable(given, 0, 0), key -> cacheOf(ultimate == null ? given : ultimate));
    PathRates rates = table.basis().rates(PathBlock.SINGLE);
    AgeYearDomain frame = seen.frame();
    double[] deaths = seen.deaths();
    double[] exposure = seen.exposure();
    double[] rate = new double[1];
    double unused = 0;
    Piece piece = new Piece();
    for (int cell = 0; cell < deaths.length; cell++) {
      if (!(exposure[cell] > 0) || Double.isNaN(deaths[cell])) {
        unused += deaths[cell] > 0 ? deaths[cell] : 0;
        continue;
      }
      piece.age = frame.ageOf(cell);
      piece.year = frame.yearOf(cell);
      boolean open = frame.isOpen() && piece.age == frame.ages().last();
      if (open
          && !(table.basis().ages().last() == piece.age
              && table.basis().status(piece.age, piece.year) == SquareStatus.OPEN)) {
        unused += deaths[cell];
        continue;
      }
      table.get(piece.age, piece.year);
      rates.m(piece.age, piece.year, rate);
      piece.exposure = exposure[cell];
      piece.deaths = deaths[cell];
      piece.hazard = rate[0];
      piece.expected = exposure[cell] * rate[0];
      collector.accept(requireSurvivors(piece));
    }
    if (unused > 0) {
      monitor.warn(
          "The comparison leaves out %s deaths, which have no exposure or lie in an open age group."
              .formatted(Numbers.grouped(Numbers.round(unused, 2))));
    }
  }
}

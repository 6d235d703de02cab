package org.mortlang.internal.valuation;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.LexisCache;
import org.mortlang.internal.basis.LexisSquare;
import org.mortlang.internal.basis.SquareStatus;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/**
 * A life's position on its line through the Lexis diagram. The line consists of stretches, each of
 * which ends at a birthday, a new year or the age at which life is cut.
 */
final class LifeLine {
  /** Times closer than this, a thirtieth of a second, are one moment. */
  static final double MOMENT = 1e-9;

  private final LexisCache squares;
  private final Life life;
  private LexisCache.@Nullable Entry entry;
  private double time;
  private int age;
  private int year;

  LifeLine(LexisCache squares, Life life) {
    this.squares = squares;
    this.life = life;
    this.age = (int) Math.floor(life.age() + MOMENT);
    this.year = (int) Math.floor(life.year() + MOMENT);
    requireAlive(squares.basis(), life);
  }

  /** Throws if life on this basis has ended before the life's age. */
  static void requireAlive(Basis basis, Life life) {
    int age = Life.lastBirthday(life.age());
    SquareStatus stage = basis.status(age, Life.lastBirthday(life.year()));
    boolean pastCut = life.age() > life.maxAge() + MOMENT;
    if (stage == SquareStatus.ENDED
        || (stage == SquareStatus.CUT && life.age() > age + MOMENT)
        || pastCut) {
      throw new UserError(
          "Nobody lives to age " + Numbers.plain(life.age()) + " here.",
          pastCut
              ? "Life is cut at `max_age`, which is " + Numbers.plain(life.maxAge()) + "."
              : "The basis has ages " + basis.ages() + ".");
    }
  }

  /** The years since the start. */
  double time() {
    return time;
  }

  /** Whether the life cannot go on from here. */
  boolean ended() {
    return time >= timeOfCut() - MOMENT
        || entry().stage() == SquareStatus.CUT
        || entry().stage() == SquareStatus.ENDED;
  }

  /** The time at which life is cut at its `max_age`. */
  double timeOfCut() {
    return life.maxAge() - life.age();
  }

  /** Whether the life keeps its present force for ever. */
  boolean inOpenGroup() {
    return entry().stage() == SquareStatus.OPEN;
  }

  LexisSquare square() {
    return entry().square();
  }

  private LexisCache.Entry entry() {
    if (entry == null) {
      entry = squares.get(age, year);
      if (life.relativeRisk() != 1) {
        entry =
            new LexisCache.Entry(
                age, year, entry.stage(), entry.square().times(life.relativeRisk()));
      }
    }
    return entry;
  }

  private double birthday() {
    return age + 1 - life.age();
  }

  private double newYear() {
    return squares.hasYears() ? year + 1 - life.year() : Double.POSITIVE_INFINITY;
  }

  /** The time at which the present stretch ends. */
  double stretchEnd() {
    return Math.min(timeOfCut(), Math.min(birthday(), newYear()));
  }

  /** A time in the present stretch as a fraction of the year of age. */
  double fraction(double at) {
    return snapped(at - birthday() + 1);
  }

  /** A fraction of a year, made exactly 0 or 1 within a moment of those. */
  static double snapped(double fraction) {
    if (fraction < MOMENT) {
      return 0;
    }
    return fraction > 1 - MOMENT ? 1 : fraction;
  }

  /** Moves to a time in the present stretch, and at its end into the next. */
  void moveTo(double at) {
    boolean older = at >= birthday() - MOMENT;
    boolean later = at >= newYear() - MOMENT;
    time = at;
    age += older ? 1 : 0;
    year += later ? 1 : 0;
    if ((older || later) && entry != null && entry.stage() != SquareStatus.OPEN) {
      entry = null;
    }
  }

  static UserError endless() {
    return new UserError(
        "On this basis some are still alive after "
            + Words.count(Limits.LIFETIME_YEARS, "year")
            + ".",
        "Check the rate at the top age, or cut life with `max_age`.");
  }
}

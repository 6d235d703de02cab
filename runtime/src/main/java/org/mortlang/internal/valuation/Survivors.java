package org.mortlang.internal.valuation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Rates;
import org.mortlang.internal.basis.Stage;
import org.mortlang.internal.basis.WithinYear;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;

/** One life on a block of paths, moving along its diagonal through the squares of age and year. */
final class Survivors {
  /** Below this chance of being alive, no value needs more rates. */
  static final double NEGLIGIBLE = 1e-15;

  /** Times closer than this, a thirtieth of a second, are one moment. */
  private static final double MOMENT = 1e-9;

  private final Basis basis;
  private final Rates rates;
  private final Life life;
  private final boolean hasYears;
  private final WithinYear rule;
  private final double[] force;
  private final double[] alive;
  private double @Nullable [] lived;
  private double time;
  private int age;
  private int year;
  private boolean inOpenGroup;
  private boolean gone;
  private boolean faded;

  /** Thrown when the life reaches a square that the basis stops short of. */
  static final class Beyond extends RuntimeException {
    final int age;
    final int year;

    Beyond(int age, int year) {
      super(null, null, false, false);
      this.age = age;
      this.year = year;
    }
  }

  Survivors(Basis basis, Rates rates, Life life, int paths) {
    this.basis = basis;
    this.rates = rates;
    this.life = life;
    this.hasYears = basis.years() != null;
    this.rule = life.withinYear() == null ? basis.withinYear() : life.withinYear();
    this.force = new double[paths];
    this.alive = new double[paths];
    this.age = (int) Math.floor(life.age() + MOMENT);
    this.year = (int) Math.floor(life.year() + MOMENT);
    Arrays.fill(alive, 1);
    Stage stage = basis.stage(age, year);
    if (stage == Stage.ENDED
        || (stage == Stage.CUT && life.age() > age + MOMENT)
        || life.age() > life.maxAge()) {
      throw new MortException(
          "Nobody lives to age " + Numbers.plain(life.age()) + " here.",
          life.age() > life.maxAge()
              ? "Life is cut at `max_age`, which is " + Numbers.plain(life.maxAge()) + "."
              : "The basis has ages " + basis.ages() + ".");
    }
  }

  /** Each path's chance of being alive now. */
  double[] alive() {
    return alive;
  }

  /** Each path's expected time lived from the first call of this method until now. */
  double[] lived() {
    if (lived == null) {
      lived = new double[alive.length];
    }
    return lived;
  }

  /** Whether the life has ended on every path. */
  boolean gone() {
    return gone;
  }

  /** Whether a chance of survival was dropped as negligible. */
  boolean faded() {
    return faded;
  }

  boolean inOpenGroup() {
    return inOpenGroup;
  }

  double time() {
    return time;
  }

  /** Moves on to this many years from the start, or to the end of life if that comes first. */
  void advanceTo(double target) {
    while (!gone && time < target - MOMENT) {
      double cut = life.maxAge() - life.age();
      if (time >= cut - MOMENT || !enterSquare()) {
        Arrays.fill(alive, 0);
        gone = true;
        return;
      }
      double birthday = age + 1 - life.age();
      double newYear = hasYears ? year + 1 - life.year() : Double.POSITIVE_INFINITY;
      double end = Math.min(Math.min(target, cut), Math.min(birthday, newYear));
      cross(Math.max(0, time - birthday + 1), end >= birthday - MOMENT ? 1 : end - birthday + 1);
      time = end;
      age += end >= birthday - MOMENT ? 1 : 0;
      year += end >= newYear - MOMENT ? 1 : 0;
      if (time > Limits.LIFETIME_YEARS) {
        throw new MortException(
            "On this basis some are still alive after "
                + Words.count(Limits.LIFETIME_YEARS, "year")
                + ".",
            "Check the rate at the top age, or cut life with `max_age`.");
      }
    }
  }

  /** Reads the force of the present square, unless life ends here. */
  private boolean enterSquare() {
    if (inOpenGroup) {
      return true;
    }
    Stage stage = basis.stage(age, year);
    if (stage == Stage.BEYOND) {
      throw new Beyond(age, year);
    }
    if (stage == Stage.CUT || stage == Stage.ENDED) {
      return false;
    }
    inOpenGroup = stage == Stage.OPEN;
    rates.force(age, year, force);
    if (Double.isNaN(force[0])) {
      throw new MortException(
          "There is no data for age "
              + age
              + (hasYears ? " in " + year : "")
              + ", and the result needs that rate.",
          "Choose ages and years that have data, or fit a model to bridge the missing cells.");
    }
    return true;
  }

  private void cross(double from, double to) {
    WithinYear within = inOpenGroup ? WithinYear.CONSTANT_FORCE : rule;
    if (lived != null) {
      for (int i = 0; i < alive.length; i++) {
        lived[i] += alive[i] * within.lived(force[i], from, to);
      }
    }
    WithinYear survival = from == 0 && to == 1 ? WithinYear.CONSTANT_FORCE : within;
    gone = true;
    for (int i = 0; i < alive.length; i++) {
      alive[i] *= survival.survival(force[i], from, to);
      // Each path ends by itself, so that its value does not depend on the others in its block.
      if (alive[i] < NEGLIGIBLE) {
        faded |= alive[i] > 0;
        alive[i] = 0;
      } else {
        gone = false;
      }
    }
  }
}

package org.mortlang.internal.basis;

import java.util.Arrays;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Workers;

/** The rates that can be read off a basis. */
public enum RateKind {
  Q,
  M,
  /** At an exact age, which may be fractional. */
  HAZARD;

  /**
   * The rate at each of some ages and years, for every path; NaN where it is missing.
   *
   * @return a row for each, with one number a path, or one number if there are no paths
   */
  public double[][] read(Basis basis, double[] ages, double[] years, Monitor monitor) {
    for (int i = 0; i < ages.length; i++) {
      requireWithin(basis, (int) ages[i], (int) years[i]);
    }
    int paths = Math.max(1, basis.paths());
    double[][] result = new double[ages.length][paths];
    Workers.onPaths(
        paths,
        "Simulating rates",
        monitor,
        block -> {
          PathRates rates = basis.rates(block);
          double[][] rows = new double[ages.length][block.size()];
          for (int i = 0; i < ages.length; i++) {
            double[] out = rows[i];
            monitor.checkCancelled();
            read(basis, rates, ages[i], (int) years[i], out);
            if (Arrays.stream(out).anyMatch(Double::isInfinite)) {
              throw new UserError(
                  "The rate at age %s%s is too large to hold."
                      .formatted(
                          Numbers.plain(ages[i]),
                          basis.years() == null ? "" : " in " + (int) years[i]),
                  "Death is certain there, so q is 1; ask for an earlier age or year.");
            }
          }
          return rows;
        },
        (block, rows) -> block.copy(rows, result));
    return result;
  }

  private void read(Basis basis, PathRates rates, double age, int year, double[] out) {
    switch (this) {
      case Q -> rates.q((int) age, year, out);
      case M -> rates.m((int) age, year, out);
      case HAZARD -> {
        LexisSquare square = LexisCache.of(basis, rates, (int) age, year, out.length);
        Arrays.setAll(out, path -> square.hazard(path, age - Math.floor(age)));
      }
    }
  }

  /** Throws unless the basis says something about this square, if only that it is missing. */
  public static void requireWithin(Basis basis, int age, int year) {
    SquareStatus stage = basis.status(age, year);
    if (age > basis.ages().last() && stage != SquareStatus.OPEN && stage != SquareStatus.RATED) {
      throw new UserError(
          "The basis has ages %s, but the rate at age %s was asked for."
              .formatted(basis.ages(), age),
          stage == SquareStatus.BEYOND
              ? "Extend it to higher ages with close(…)."
              : "Nobody lives to that age on this basis.");
    }
  }
}

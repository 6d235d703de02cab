package org.mortlang.internal.basis;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.data.Grid;

/** The yearly rates of improvement that a basis shows: 1 − q(x, t)/q(x, t − 1). */
public final class ObservedImprovements {
  private ObservedImprovements() {}

  /**
   * The rates by age and year; missing where a q is, or where the earlier one is 0.
   *
   * @param ages all of the basis's if null
   * @param years if null, its known years from the second on
   */
  public static Grid of(Basis basis, @Nullable Range ages, @Nullable Range years, Monitor monitor) {
    YearCoverage coverage = requireYears(basis);
    Range rows = ages == null ? basis.ages() : ages;
    Range known = coverage.known();
    Range columns =
        years == null ? new Range(Math.min(known.first() + 1, known.last()), known.last()) : years;
    if (columns.first() <= coverage.earliest()) {
      throw new ArgumentException(
          "years",
          "The improvement in %s needs the rates of %s, but the basis starts in %s."
              .formatted(columns.first(), columns.first() - 1, coverage.earliest()),
          "Choose years from %s on.".formatted(coverage.earliest() + 1));
    }
    boolean open = basis.status(rows.last(), columns.last()) == SquareStatus.OPEN;
    AgeYearDomain frame = new AgeYearDomain(rows, open, columns.stream().toArray());
    double[] cells = new double[monitor.size(frame.size())];
    PathRates rates = basis.rates(PathBlock.SINGLE);
    for (int age = rows.first(); age <= rows.last(); age++) {
      monitor.checkCancelled();
      double before = q(basis, rates, age, columns.first() - 1);
      for (int t = 0; t < columns.size(); t++) {
        double now = q(basis, rates, age, columns.first() + t);
        cells[frame.cell(age, t)] = before > 0 ? 1 - now / before : Double.NaN;
        before = now;
      }
    }
    return (Grid) frame.shape(Improvement.NAME, cells);
  }

  private static YearCoverage requireYears(Basis basis) {
    if (basis.paths() > 0) {
      throw new ArgumentException(
          "basis",
          "Scenarios improve differently on every path, which one grid cannot hold.",
          "Take the improvements of the fit.");
    }
    YearCoverage years = basis.years();
    if (years == null) {
      throw new ArgumentException(
          "basis",
          "This basis has no years, so it shows no improvement.",
          "Give data by age and year, or a fit to them.");
    }
    return years;
  }

  /** An open group's printed q is 1 in every year, so its q is taken from its force. */
  private static double q(Basis basis, PathRates rates, int age, int year) {
    RateKind.requireWithin(basis, age, year);
    double[] force = new double[1];
    rates.integratedHazard(age, year, force);
    return -Math.expm1(-force[0]);
  }
}

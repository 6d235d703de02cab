package org.mortlang.internal.basis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Range;

/**
 * A basis whose rates stand in cells. It knows where life ends in each of its columns, which are
 * calendar years or years of birth.
 */
public abstract sealed class TabulatedBasis implements Basis permits Experience, RateTable {
  private final AgeYearDomain frame;
  private final double[] force;
  private final boolean observed;
  private final String origin;

  /** For each column, the last age that has a rate; below the first age if none has. */
  private final int[] lastRated;

  /** For each column, whether that age is an open group. */
  private final boolean[] open;

  /**
   * Makes a tabulated basis.
   *
   * @param openCell whether a column's last cell, below the frame's last age, is an open group
   * @param observed whether top ages may lack rates because nobody reached them
   */
  TabulatedBasis(
      AgeYearDomain frame, double[] force, IntPredicate openCell, boolean observed, String origin) {
    this.frame = frame;
    this.force = force;
    this.observed = observed;
    this.origin = origin;
    this.lastRated = new int[frame.columns()];
    this.open = new boolean[frame.columns()];
    for (int column = 0; column < lastRated.length; column++) {
      int age = frame.ages().last();
      while (age >= frame.ages().first() && Double.isNaN(frame.inColumn(force, age, column))) {
        age--;
      }
      lastRated[column] = age;
      open[column] =
          age == frame.ages().last()
              ? frame.isOpen()
              : age >= frame.ages().first() && openCell.test(frame.cellInColumn(age, column));
    }
  }

  /** The cells of a basis that is not random. One year of data stays data. */
  public static TabulatedBasis of(Basis basis) {
    if (basis instanceof YearMappedBasis period
        && period.kind() == YearMappedBasis.Kind.PERIOD
        && period.source() instanceof TabulatedBasis data
        && data.frame().yearIndex(period.anchor()) >= 0) {
      AgeYearDomain year = data.frame().narrow(null, new Range(period.anchor(), period.anchor()));
      return data.within(year).within(year.withoutYears());
    }
    return basis instanceof TabulatedBasis own ? own : RateTable.sample(basis);
  }

  public AgeYearDomain frame() {
    return frame;
  }

  /** Where the data were read, or empty. */
  public String origin() {
    return origin;
  }

  /** The central rate in each cell, NaN where there is none. */
  public abstract double[] centralRates();

  /** The data in a part of the frame, or in its one year without that year. */
  public abstract TabulatedBasis within(AgeYearDomain part);

  @Override
  public Range ages() {
    return frame.ages();
  }

  @Override
  public @Nullable YearCoverage years() {
    return frame.hasYears() ? new YearCoverage(frame.yearRange(), false) : null;
  }

  @Override
  public @Nullable Sex sex() {
    return frame.sex();
  }

  @Override
  public boolean isByBirth() {
    return frame.isByBirth();
  }

  @Override
  public SquareStatus status(int age, int year) {
    frame.requireAge(age);
    int column = column(age, year);
    if (column < 0 || lastRated[column] < ages().first()) {
      return age > ages().last() && !frame.isOpen() ? SquareStatus.BEYOND : SquareStatus.RATED;
    }
    double lastForce = frame.inColumn(force, lastRated[column], column);
    if (open[column] && age >= lastRated[column]) {
      return lastForce > 0 ? SquareStatus.OPEN : SquareStatus.BEYOND;
    }
    if (age > lastRated[column]) {
      return Double.isInfinite(lastForce) ? SquareStatus.ENDED : SquareStatus.BEYOND;
    }
    boolean nobodyThere =
        observed
            && age > KannistoClosure.USUAL_AGES.last()
            && Double.isNaN(frame.inColumn(force, age, column));
    return nobodyThere ? SquareStatus.BEYOND : SquareStatus.RATED;
  }

  @Override
  public PathRates rates(PathBlock block) {
    return (age, year, out) -> Arrays.fill(out, cell(force, age, year));
  }

  @Override
  public Basis closedAt(int age, int year, Monitor monitor) {
    int column = column(age, year);
    boolean runsOut =
        observed
            && (age <= ages().last()
                || frame.isOpen()
                || (column >= 0 && lastRated[column] < ages().last()));
    Range usual = KannistoClosure.USUAL_AGES;
    if (!runsOut
        || column < 0
        || lastRated[column] < usual.last()
        || ages().first() > usual.first()) {
      return KannistoClosure.ofShort(this, age, year, monitor);
    }
    monitor.warn(
        "The observed rates run out at the top ages, so they were closed above age %s with Kannisto's curve, as close(…) does."
            .formatted(usual.last()));
    return KannistoClosure.ofObserved(this, age, year, monitor);
  }

  /** A cell's number; the open group's holds for all ages above it. */
  final double cell(double[] cells, int age, int year) {
    frame.requireAge(age);
    int column = column(age, year);
    if (column < 0 || (age > ages().last() && !frame.isOpen() && !open[column])) {
      return Double.NaN;
    }
    return frame.inColumn(
        cells, Math.min(age, open[column] ? lastRated[column] : ages().last()), column);
  }

  private int column(int age, int year) {
    YearCoverage years = years();
    if (years == null) {
      return 0;
    }
    if (!frame.isByBirth()) {
      years.require(year);
      return frame.column(age, Math.min(year, years.known().last()));
    }
    // A generation that outlives the table's ages may outlive its years too.
    if (age <= ages().last()) {
      years.require(year);
    }
    return frame.column(age, year);
  }

  /** Gives the same data whenever it is asked, so that they need not be kept. */
  public interface DataSupplier extends Supplier<TabulatedBasis>, Serializable {}
}

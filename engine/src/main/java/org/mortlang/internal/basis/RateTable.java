package org.mortlang.internal.basis;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Numeric;

/** A table of q, m or l by age, and perhaps by year. Survival follows q, or else m, or else l. */
public final class RateTable extends TabulatedBasis {
  public static final double RADIX = 100_000;

  private final Map<LifeColumn, double[]> given;
  private final double[] q;
  private final double[] m;
  private final boolean projection;

  private RateTable(
      AgeYearDomain frame,
      Map<LifeColumn, double[]> given,
      CellRates rates,
      boolean projection,
      String origin) {
    super(
        frame,
        rates.force,
        cell -> rates.q[cell] == 1 && Double.isFinite(rates.force[cell]) && !followsM(given),
        followsM(given) && frame.isOpen(),
        origin);
    this.given = given;
    this.q = rates.q;
    this.m = rates.m;
    this.projection = projection;
  }

  /**
   * Makes a table, and takes over the arrays.
   *
   * @param given at least one of q, m and l, with NaN for missing cells
   * @param projection whether the last year's rates hold for all later years
   */
  public static RateTable of(
      AgeYearDomain frame, Map<LifeColumn, double[]> given, boolean projection, String origin) {
    return new RateTable(
        frame, new EnumMap<>(given), new CellRates(frame, given), projection, origin);
  }

  /** A table from one column, as a series by age or a grid. */
  public static RateTable from(LifeColumn column, Numeric numbers) {
    AgeYearDomain frame = AgeYearDomain.around(numbers);
    double[] cells = frame.cells(numbers);
    for (int cell = 0; cell < cells.length; cell++) {
      boolean rises =
          column == LifeColumn.LIVES
              && cell >= frame.width()
              && cells[cell - frame.width()] > 0
              && cells[cell] > cells[cell - frame.width()];
      if (cells[cell] < 0 || (column == LifeColumn.Q && cells[cell] > 1) || rises) {
        String outOfRange = cells[cell] < 0 ? "negative" : "above 1";
        throw new UserError(
            "%s is %s at %s, which is %s."
                .formatted(
                    column.symbol(),
                    Numbers.plain(cells[cell]),
                    frame.place(cell),
                    rises ? "more than a year younger" : outOfRange),
            rises
                ? "The number of survivors cannot rise with age."
                : "Check the numbers and their unit.");
      }
    }
    return of(frame, Map.of(column, cells), false, "");
  }

  /** The q and m of a basis that is not random, at its own ages and in its known years. */
  public static RateTable sample(Basis basis) {
    YearCoverage years = basis.years();
    int[] known = years == null ? new int[0] : years.known().stream().toArray();
    boolean open =
        basis.status(basis.ages().last(), years == null ? 0 : years.known().last())
            == SquareStatus.OPEN;
    AgeYearDomain frame = new AgeYearDomain(basis.ages(), open, known).withSex(basis.sex());
    PathRates rates = basis.rates(PathBlock.SINGLE);
    double[] q = new double[frame.size()];
    double[] m = new double[frame.size()];
    double[] one = new double[1];
    for (int cell = 0; cell < frame.size(); cell++) {
      rates.q(frame.ageOf(cell), frame.yearOf(cell), one);
      q[cell] = one[0];
      rates.m(frame.ageOf(cell), frame.yearOf(cell), one);
      m[cell] = Double.isInfinite(one[0]) ? Double.NaN : one[0];
    }
    return of(
        basis.isByBirth() ? frame.byBirth() : frame,
        Map.of(LifeColumn.Q, q, LifeColumn.M, m),
        false,
        "");
  }

  private static boolean followsM(Map<LifeColumn, double[]> given) {
    return given.containsKey(LifeColumn.M) && !given.containsKey(LifeColumn.Q);
  }

  /** The columns that the table was made from. */
  public Set<LifeColumn> columns() {
    return Collections.unmodifiableSet(given.keySet());
  }

  public double[] column(LifeColumn column) {
    return requireNonNull(given.get(column)).clone();
  }

  public double[] probabilities() {
    return q.clone();
  }

  /** The table's own l, or else the survivors of 100,000 at the first age. */
  public double[] lives() {
    if (given.containsKey(LifeColumn.LIVES)) {
      return column(LifeColumn.LIVES);
    }
    int width = frame().width();
    double[] lives = new double[q.length];
    for (int cell = 0; cell < lives.length; cell++) {
      lives[cell] = cell < width ? RADIX : lives[cell - width] * (1 - q[cell - width]);
    }
    return lives;
  }

  /** The table's own d, or else l·q. */
  public double[] deaths() {
    if (given.containsKey(LifeColumn.DEATHS)) {
      return column(LifeColumn.DEATHS);
    }
    double[] deaths = lives();
    int openFrom = frame().isOpen() ? frame().cell(ages().last(), 0) : deaths.length;
    for (int cell = 0; cell < openFrom; cell++) {
      deaths[cell] = deaths[cell] == 0 ? 0 : deaths[cell] * q[cell];
    }
    return deaths;
  }

  @Override
  public double[] centralRates() {
    return m.clone();
  }

  @Override
  public RateTable within(AgeYearDomain part) {
    Map<LifeColumn, double[]> kept = new EnumMap<>(LifeColumn.class);
    given.forEach((column, cells) -> kept.put(column, part.take(frame(), cells)));
    if (!followsM(given)) {
      // A q that comes from l needs the next age's l, which the part may lack.
      kept.put(LifeColumn.Q, part.take(frame(), q));
    }
    boolean keepsLastYear =
        part.hasYears() && part.yearRange().last() == frame().yearRange().last();
    return of(part, kept, projection && keepsLastYear, origin());
  }

  @Override
  public @Nullable YearCoverage years() {
    return frame().hasYears() ? new YearCoverage(frame().yearRange(), projection) : null;
  }

  @Override
  public FractionalAgeAssumption withinYear() {
    return followsM(given) ? FractionalAgeAssumption.CONSTANT_FORCE : FractionalAgeAssumption.UDD;
  }

  @Override
  public PathRates rates(PathBlock block) {
    PathRates forces = super.rates(block);
    return new PathRates() {
      @Override
      public void integratedHazard(int age, int year, double[] out) {
        forces.integratedHazard(age, year, out);
      }

      @Override
      public void m(int age, int year, double[] out) {
        Arrays.fill(out, cell(m, age, year));
      }

      @Override
      public void q(int age, int year, double[] out) {
        if (age > ages().last()) {
          forces.q(age, year, out);
        } else {
          Arrays.fill(out, cell(q, age, year));
        }
      }
    };
  }

  @Override
  public String description() {
    if (followsM(given)) {
      return "death rates";
    }
    return projection ? "a projected life table" : "a life table";
  }

  /** The q, m and force of each cell, from whichever columns were given. */
  private static final class CellRates {
    private final Map<LifeColumn, double[]> given;
    private final double[] q;
    private final double[] m;
    private final double[] force;

    CellRates(AgeYearDomain frame, Map<LifeColumn, double[]> given) {
      this.given = given;
      q = new double[frame.size()];
      m = new double[frame.size()];
      force = new double[frame.size()];
      for (int cell = 0; cell < frame.size(); cell++) {
        double ownM = get(LifeColumn.M, cell);
        boolean open = frame.isOpen() && frame.ageOf(cell) == frame.ages().last();
        if (followsM(given)) {
          force[cell] = ownM;
          q[cell] = -Math.expm1(-ownM);
        } else {
          if (given.containsKey(LifeColumn.Q)) {
            q[cell] = get(LifeColumn.Q, cell);
          } else {
            q[cell] = open ? 1 : fromLives(cell, frame.width());
          }
          // All die in it, and yet live more than a year there.
          boolean openEarly =
              q[cell] == 1
                  && frame.ageOf(cell) < frame.ages().last()
                  && Double.isNaN(
                      get(LifeColumn.Q, cell + frame.width() + (frame.isByBirth() ? 1 : 0)))
                  && openForce(cell) < 1;
          force[cell] = open || openEarly ? openForce(cell) : -Math.log1p(-q[cell]);
        }
        m[cell] = Double.isNaN(ownM) && Double.isFinite(force[cell]) ? force[cell] : ownM;
      }
    }

    private double fromLives(int cell, int width) {
      double lives = get(LifeColumn.LIVES, cell);
      double next = get(LifeColumn.LIVES, cell + width);
      double deaths = Double.isNaN(next) ? get(LifeColumn.DEATHS, cell) : lives - next;
      return lives > 0 ? Math.min(1, deaths / lives) : Double.NaN;
    }

    private double openForce(int cell) {
      return DoubleStream.of(
              get(LifeColumn.M, cell),
              get(LifeColumn.LIVES, cell) / get(LifeColumn.YEARS_LIVED, cell),
              1 / get(LifeColumn.EXPECTANCY, cell))
          .filter(rate -> rate > 0 && Double.isFinite(rate))
          .findFirst()
          .orElse(Double.NaN);
    }

    private double get(LifeColumn column, int cell) {
      double[] cells = given.get(column);
      return cells == null || cell >= cells.length ? Double.NaN : cells[cell];
    }
  }
}

package org.mortlang.internal.preparation;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.GroupedBasis;
import org.mortlang.internal.basis.LifeColumn;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.YearCoverage;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.statistics.Samples;

/**
 * Splits an abridged life table, or rates in age groups. A spline goes through the running total of
 * d. In the top groups d falls too steeply for a cubic to follow, so there it goes through −ln l.
 */
final class TableSplitter {
  /** A group is steep if more than this share of its lives die in it. */
  static final double STEEP = 0.5;

  /** Below so many survivors, a printed l has fewer digits than the q beside it. */
  private static final double FEW_LIVES = 1_000;

  private static final int MOST_ROUNDS = 50;

  private final GroupedBasis grouped;
  private final AgeSplitter splitter;
  private final RateTable table;
  private final AgeYearDomain source;
  private final double[] central;
  private final double[] q;
  private final double[] ownLives;
  private final double[] ownDeaths;

  /** Each group's l and d. */
  private final double[] lives;

  private final double[] deaths;

  /** For a table of m alone, the hazard integrated over each group. */
  private final double[] hazards;

  /** One year's l at each single age and after the last, and d at each. */
  private record Split(double[] lives, double[] deaths, Set<Integer> mended) {}

  TableSplitter(GroupedBasis grouped, AgeSplitter splitter) {
    this.grouped = grouped;
    this.splitter = splitter;
    this.table = (RateTable) grouped.data();
    this.source = table.frame();
    this.central = table.centralRates();
    this.q = table.probabilities();
    this.ownLives = table.lives();
    this.ownDeaths = table.deaths();
    this.lives = new double[source.size()];
    this.deaths = new double[source.size()];
    this.hazards = new double[source.size()];
    Arrays.setAll(hazards, cell -> central[cell] * grouped.width(cell));
  }

  /**
   * The table at single ages.
   *
   * @param mended takes the first ages of the groups in which a spline went negative
   */
  RateTable split(AgeYearDomain frame, String origin, Set<Integer> mended) {
    Map<LifeColumn, double[]> columns = new EnumMap<>(LifeColumn.class);
    Function<LifeColumn, double[]> column =
        name -> columns.computeIfAbsent(name, key -> Samples.filled(frame.size(), Double.NaN));
    for (int year = 0; year < frame.width(); year++) {
      follow(year);
      int[] groups = splitter.known(deaths, year);
      if (groups.length == 0) {
        continue;
      }
      Split split = split(groups);
      for (int round = 0; round < MOST_ROUNDS && correctHazards(groups, split); round++) {
        follow(year);
        split = split(groups);
      }
      mended.addAll(split.mended);
      for (int i = 0; i < split.deaths.length; i++) {
        int cell = frame.cell(source.ageOf(groups[0]) + i, year);
        column.apply(LifeColumn.LIVES)[cell] = split.lives[i];
        column.apply(LifeColumn.DEATHS)[cell] = split.deaths[i];
        column.apply(LifeColumn.Q)[cell] = Math.min(1, split.deaths[i] / split.lives[i]);
      }
      int top = groups[groups.length - 1];
      if (Double.isInfinite(grouped.width(top)) && deaths[top] > 0) {
        column.apply(LifeColumn.M)[frame.cell(source.ageOf(top), year)] = central[top];
      }
    }
    YearCoverage years = table.years();
    return RateTable.of(frame, columns, years != null && years.endless(), origin);
  }

  private boolean has(LifeColumn column) {
    return table.columns().contains(column);
  }

  /** Works out a year's l and d: from the table's l if it has one, else from its q or m. */
  private void follow(int year) {
    int[] groups = grouped.cells(year);
    double alive = RateTable.RADIX;
    boolean fromLives = has(LifeColumn.LIVES);
    for (int i = 0; i < groups.length; i++) {
      int cell = groups[i];
      lives[cell] = fromLives ? ownLives[cell] : alive;
      double next = i + 1 < groups.length ? ownLives[groups[i + 1]] : Double.NaN;
      boolean rounded =
          has(LifeColumn.Q)
              && next < FEW_LIVES
              && Numbers.isWhole(next)
              && q[cell] > STEEP
              && Math.abs(lives[cell] * (1 - q[cell]) - next) <= 1.5;
      fromLives &= !rounded;
      double fall =
          fromLives && i + 1 < groups.length ? lives[cell] - next : lives[cell] * chance(cell);
      // A published d differs from the fall in l by rounding only; else it is not this group's.
      boolean published =
          has(LifeColumn.DEATHS)
              && fromLives == has(LifeColumn.LIVES)
              && !(Math.abs(ownDeaths[cell] - fall) > 1.5);
      deaths[cell] = published ? ownDeaths[cell] : fall;
      if (deaths[cell] < 0) {
        throw new UserError(
            "lx rises after " + source.place(cell) + ".",
            "The number of survivors cannot rise with age.");
      }
      alive = lives[cell] - deaths[cell];
    }
  }

  private double chance(int cell) {
    if (Double.isInfinite(grouped.width(cell))) {
      return 1;
    }
    return has(LifeColumn.Q) ? q[cell] : -Math.expm1(-hazards[cell]);
  }

  private Split split(int[] groups) {
    int top = groups[groups.length - 1];
    double left = Math.max(0, lives[top] - deaths[top]);
    Set<Integer> mended = new HashSet<>();
    double[] parts = splitter.split(groups, deaths, 2, left, mended);
    double[] alive = new double[parts.length + 1];
    alive[parts.length] = left;
    for (int i = parts.length - 1; i >= 0; i--) {
      alive[i] = alive[i + 1] + parts[i];
    }
    Split split = new Split(alive, parts, mended);
    splitSteepGroups(groups, split);
    return split;
  }

  /** Splits the steep groups again, by their hazard. Their survivors stay as they are. */
  private void splitSteepGroups(int[] groups, Split split) {
    int first = source.ageOf(groups[0]);
    int[] survived =
        Arrays.stream(groups)
            .takeWhile(cell -> Double.isFinite(grouped.width(cell)))
            .takeWhile(cell -> split.lives[end(cell) - first] > 0)
            .toArray();
    if (survived.length == 0) {
      return;
    }
    int[] edges = splitter.edges(survived);
    double[] totals = new double[survived.length];
    Arrays.setAll(
        totals, i -> Math.log(split.lives[edges[i] - first] / split.lives[edges[i + 1] - first]));
    CumulativeSpline spline = new CumulativeSpline(edges, totals, Double.NaN, false);
    double[] forces = spline.split();
    for (int group = totals.length - 1;
        group >= 0 && -Math.expm1(-totals[group]) > STEEP;
        group--) {
      for (int i = edges[group] - first; i < edges[group + 1] - first; i++) {
        split.deaths[i] = -split.lives[i] * Math.expm1(-forces[i]);
        split.lives[i + 1] = split.lives[i] * Math.exp(-forces[i]);
      }
      split.mended.remove(edges[group]);
      if (spline.mended().contains(edges[group])) {
        split.mended.add(edges[group]);
      }
    }
  }

  private int end(int cell) {
    return source.ageOf(cell) + (int) grouped.width(cell);
  }

  /**
   * A group's m is its deaths over its years lived, most of which fall at its younger ages, so its
   * hazard is more than m times its width. For a table of m alone, this moves each hazard towards
   * the one that gives m back, and says whether any moved.
   */
  private boolean correctHazards(int[] groups, Split split) {
    if (has(LifeColumn.Q) || has(LifeColumn.LIVES)) {
      return false;
    }
    int first = source.ageOf(groups[0]);
    boolean moved = false;
    for (int cell : groups) {
      double lived = 0;
      for (int age = source.ageOf(cell);
          Double.isFinite(grouped.width(cell)) && age < end(cell);
          age++) {
        double force = -Math.log1p(-split.deaths[age - first] / split.lives[age - first]);
        lived += force > 0 ? split.deaths[age - first] / force : split.lives[age - first];
      }
      double factor = central[cell] * lived / deaths[cell];
      if (factor > 0 && Double.isFinite(factor)) {
        hazards[cell] *= factor;
        moved |= Math.abs(factor - 1) > 1e-10;
      }
    }
    return moved;
  }
}

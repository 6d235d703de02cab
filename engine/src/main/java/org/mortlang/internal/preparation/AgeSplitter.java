package org.mortlang.internal.preparation;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.GroupedBasis;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.statistics.Samples;

/** Turns data in age groups into single ages, one year at a time. */
public final class AgeSplitter {
  /**
   * If more than this share lies above the last closed group, the curve does not level off there.
   */
  private static final double TAIL = 0.01;

  /** The most that ln m rises in a year of old age; more than that comes from a few deaths. */
  private static final double STEEPEST_RISE = 0.12;

  private final GroupedBasis grouped;
  private final AgeYearDomain source;
  private final AgeYearDomain frame;
  private final Monitor monitor;

  /** Each group's deaths; null for a table. */
  private final double @Nullable [] deaths;

  private final SortedSet<Integer> mended = new TreeSet<>();

  private AgeSplitter(GroupedBasis grouped, Monitor monitor) {
    this.grouped = grouped;
    this.source = grouped.data().frame();
    this.monitor = monitor;
    this.deaths = grouped.data() instanceof Experience data ? data.deaths() : null;
    IntSummaryStatistics open =
        IntStream.range(0, source.size())
            .filter(cell -> Double.isInfinite(grouped.width(cell)))
            .map(source::ageOf)
            .summaryStatistics();
    this.frame =
        open.getCount() == 0
            ? source
            : source.with(new Range(source.ages().first(), open.getMin()), true, source.years());
    if (open.getCount() > 0 && open.getMin() < source.ages().last()) {
      if (grouped.data() instanceof RateTable) {
        throw new UserError(
            "The years of this table end in different open groups.",
            "Load years that share one, with `year:` or `years:`.");
      }
      monitor.warn(
          "The years end in different open groups, so ages from "
              + open.getMin()
              + " on were added up in all of them.");
    }
  }

  public static TabulatedBasis split(GroupedBasis grouped, Monitor monitor) {
    AgeSplitter splitter = new AgeSplitter(grouped, monitor);
    String origin = grouped.data().origin() + "; split into single ages";
    TabulatedBasis split =
        grouped.data() instanceof Experience data
            ? splitter.experience(data, origin)
            : new TableSplitter(grouped, splitter).split(splitter.frame, origin, splitter.mended);
    if (!splitter.mended.isEmpty()) {
      monitor.warn(
          "The spline went negative in the %s %s, so a monotone curve with the same total was used there."
              .formatted(
                  splitter.mended.size() == 1 ? "group starting at age" : "groups starting at ages",
                  Words.list(splitter.mended.stream().map(String::valueOf).toList(), "and")));
    }
    return split;
  }

  private Experience experience(Experience data, String origin) {
    double[] single = counts(data.deaths(), 2);
    if (!data.hasExposure()) {
      return new Experience(frame, single, null, origin);
    }
    double[] exposure = counts(data.exposure(), 4);
    double[] rates = data.centralRates();
    for (int year = 0; year < frame.width(); year++) {
      int[] closed =
          Arrays.stream(grouped.cells(year))
              .filter(cell -> source.ageOf(cell) + grouped.width(cell) <= frame.ages().last() + 1)
              .toArray();
      for (int i = Math.max(1, closed.length - 2); i < closed.length; i++) {
        followDeaths(closed[i], closed[i - 1], rates, single, exposure);
      }
    }
    return new Experience(frame, single, exposure, origin);
  }

  /**
   * In a steep group at the top, both splines come near 0, and their ratio may be anything. So its
   * exposure is shared out like its deaths, over rates that rise as they do from the group below.
   */
  private void followDeaths(
      int group, int below, double[] rates, double[] single, double[] exposure) {
    double width = grouped.width(group);
    if (!(-Math.expm1(-width * rates[group]) > TableSplitter.STEEP && rates[below] > 0)) {
      return;
    }
    double rise = Math.log(rates[group] / rates[below]) / ((width + grouped.width(below)) / 2);
    double slope = Math.max(0, Math.min(STEEPEST_RISE, rise));
    int[] cells =
        IntStream.range(0, (int) width)
            .map(i -> frame.cell(source.ageOf(group) + i, group % source.width()))
            .toArray();
    double[] shares = new double[cells.length];
    Arrays.setAll(shares, i -> single[cells[i]] * Math.exp(-slope * i));
    double scale =
        Arrays.stream(cells).mapToDouble(cell -> exposure[cell]).sum() / Samples.sum(shares);
    IntStream.range(0, cells.length).forEach(i -> exposure[cells[i]] = scale * shares[i]);
  }

  private double[] blank() {
    return Samples.filled(frame.size(), Double.NaN);
  }

  /**
   * Splits counts.
   *
   * @param divisor the count at ages 1 to 4, divided by this, is the slope at age 1
   */
  private double[] counts(double[] cells, int divisor) {
    double[] single = blank();
    for (int year = 0; year < frame.width(); year++) {
      int[] groups = known(cells, year);
      double[] parts = split(groups, cells, divisor, 0, mended);
      for (int i = 0; i < parts.length; i++) {
        int age = source.ageOf(groups[0]) + i;
        int cell = frame.cell(Math.min(age, frame.ages().last()), year);
        single[cell] = parts[i] + (age > frame.ages().last() ? single[cell] : 0);
      }
    }
    return single;
  }

  /** A year's groups that have a number; they must adjoin. */
  int[] known(double[] cells, int year) {
    int[] groups =
        Arrays.stream(grouped.cells(year)).filter(cell -> !Double.isNaN(cells[cell])).toArray();
    for (int i = 1; i < groups.length; i++) {
      if (source.ageOf(groups[i - 1]) + grouped.width(groups[i - 1]) != source.ageOf(groups[i])) {
        throw new UserError(
            "The group at "
                + source.place(groups[i])
                + " does not follow on from one with data, so no curve can be drawn through them.",
            "Fill in the missing group, or load the ages on one side of it.");
      }
    }
    return groups;
  }

  /**
   * Whether almost nobody is left after the closed groups, so that the spline ends with a slope of
   * 0. The deaths decide for the exposures too, since a rate is distorted if only one of the two
   * levels off. A table must have no survivors at all.
   */
  private boolean levelsOff(int[] groups, boolean infants, boolean open, double rest) {
    if (deaths == null) {
      return rest == 0;
    }
    double[] counts =
        Arrays.stream(groups).skip(infants ? 1 : 0).mapToDouble(cell -> deaths[cell]).toArray();
    return !open || counts[counts.length - 1] <= TAIL * Samples.sum(counts);
  }

  /** The first age of each of some closed groups, and the age after the last. */
  int[] edges(int[] groups) {
    int top = groups[groups.length - 1];
    return IntStream.concat(
            Arrays.stream(groups).map(source::ageOf),
            IntStream.of(source.ageOf(top) + (int) grouped.width(top)))
        .toArray();
  }

  /**
   * The numbers at single ages, followed by that of an open group.
   *
   * @param beyond what is known to come after the last group
   * @param negative takes the first ages of the groups in which the spline went negative
   */
  double[] split(int[] groups, double[] cells, int divisor, double beyond, Set<Integer> negative) {
    boolean open = groups.length > 0 && Double.isInfinite(grouped.width(groups[groups.length - 1]));
    boolean infants =
        groups.length > 0 && source.ageOf(groups[0]) == 0 && grouped.width(groups[0]) == 1;
    int[] inner = Arrays.stream(groups, infants ? 1 : 0, groups.length - (open ? 1 : 0)).toArray();
    if (inner.length == 0) {
      return Arrays.stream(groups).mapToDouble(cell -> cells[cell]).toArray();
    }
    int[] edges = edges(inner);
    double[] totals = Arrays.stream(inner).mapToDouble(cell -> cells[cell]).toArray();
    if (edges[0] == 0 && divisor == 2) {
      monitor.warn(
          "Age 0 has no group of its own, so the split understates the deaths of infants and"
              + " overstates those of children.");
    }
    int five = Arrays.binarySearch(edges, 5);
    double rest = open ? cells[groups[groups.length - 1]] : beyond;
    boolean diesOut =
        (open || edges[edges.length - 1] >= 100) && levelsOff(groups, infants, open, rest);
    CumulativeSpline spline =
        new CumulativeSpline(
            edges,
            totals,
            edges[0] == 1 && five > 0 ? Arrays.stream(totals, 0, five).sum() / divisor : Double.NaN,
            diesOut);
    double[] parts = spline.split();
    negative.addAll(spline.mended());
    return Stream.of(
            infants ? new double[] {cells[groups[0]]} : new double[0],
            parts,
            open ? new double[] {rest} : new double[0])
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}

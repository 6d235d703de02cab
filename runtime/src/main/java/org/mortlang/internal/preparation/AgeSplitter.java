package org.mortlang.internal.preparation;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.Frame;
import org.mortlang.internal.basis.Grouped;
import org.mortlang.internal.basis.LifeColumn;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.Tabulated;
import org.mortlang.internal.basis.Years;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.statistics.Samples;

/** Turns data in age groups into single ages, one year at a time. */
public final class AgeSplitter {
  /**
   * If more than this share lies above the last closed group, the curve does not level off there.
   */
  private static final double TAIL = 0.01;

  private final Grouped grouped;
  private final Frame source;
  private final Frame frame;
  private final Monitor monitor;
  private final SortedSet<Integer> mended = new TreeSet<>();

  private AgeSplitter(Grouped grouped, Monitor monitor) {
    this.grouped = grouped;
    this.source = grouped.data().frame();
    this.monitor = monitor;
    IntSummaryStatistics open =
        IntStream.range(0, source.size())
            .filter(cell -> Double.isInfinite(grouped.width(cell)))
            .map(source::ageOf)
            .summaryStatistics();
    this.frame =
        open.getCount() == 0
            ? source
            : new Frame(new Range(source.ages().first(), open.getMin()), true, source.years());
    if (open.getCount() > 0 && open.getMin() < source.ages().last()) {
      if (grouped.data() instanceof RateTable) {
        throw new MortException(
            "The years of this table end in different open groups.",
            "Load years that share one, with `year:` or `years:`.");
      }
      monitor.warn(
          "The years end in different open groups, so ages from "
              + open.getMin()
              + " on were added up in all of them.");
    }
  }

  public static Tabulated split(Grouped grouped, Monitor monitor) {
    AgeSplitter splitter = new AgeSplitter(grouped, monitor);
    String origin = grouped.data().origin() + "; split into single ages";
    Tabulated split =
        grouped.data() instanceof Experience data
            ? new Experience(
                splitter.frame,
                splitter.counts(data.deaths(), 2),
                data.hasExposure() ? splitter.counts(data.exposure(), 4) : null,
                origin)
            : splitter.table((RateTable) grouped.data(), origin);
    if (!splitter.mended.isEmpty()) {
      monitor.warn(
          "The spline went negative in the %s %s, so a monotone curve with the same total was used there."
              .formatted(
                  splitter.mended.size() == 1 ? "group starting at age" : "groups starting at ages",
                  Words.list(splitter.mended.stream().map(String::valueOf).toList(), "and")));
    }
    return split;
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
      double[] parts = split(groups, cells, divisor, 0);
      for (int i = 0; i < parts.length; i++) {
        int age = source.ageOf(groups[0]) + i;
        int cell = frame.cell(Math.min(age, frame.ages().last()), year);
        single[cell] = parts[i] + (age > frame.ages().last() ? single[cell] : 0);
      }
    }
    return single;
  }

  /** A year's groups that have a number; they must adjoin. */
  private int[] known(double[] cells, int year) {
    int[] groups =
        Arrays.stream(grouped.cells(year)).filter(cell -> !Double.isNaN(cells[cell])).toArray();
    for (int i = 1; i < groups.length; i++) {
      if (source.ageOf(groups[i - 1]) + grouped.width(groups[i - 1]) != source.ageOf(groups[i])) {
        throw new MortException(
            "The group at "
                + source.place(groups[i])
                + " does not follow on from one with data, so no curve can be drawn through them.",
            "Fill in the missing group, or load the ages on one side of it.");
      }
    }
    return groups;
  }

  /**
   * The numbers at single ages, followed by that of an open group.
   *
   * @param beyond what is known to come after the last group
   */
  private double[] split(int[] groups, double[] cells, int divisor, double beyond) {
    boolean open = groups.length > 0 && Double.isInfinite(grouped.width(groups[groups.length - 1]));
    boolean infants =
        groups.length > 0 && source.ageOf(groups[0]) == 0 && grouped.width(groups[0]) == 1;
    int[] inner = Arrays.stream(groups, infants ? 1 : 0, groups.length - (open ? 1 : 0)).toArray();
    if (inner.length == 0) {
      return Arrays.stream(groups).mapToDouble(cell -> cells[cell]).toArray();
    }
    int top = inner[inner.length - 1];
    int[] edges =
        IntStream.concat(
                Arrays.stream(inner).map(source::ageOf),
                IntStream.of(source.ageOf(top) + (int) grouped.width(top)))
            .toArray();
    double[] totals = Arrays.stream(inner).mapToDouble(cell -> cells[cell]).toArray();
    if (edges[0] == 0 && divisor == 2) {
      monitor.warn(
          "Age 0 has no group of its own, so the split understates the deaths of infants and"
              + " overstates those of children.");
    }
    int five = Arrays.binarySearch(edges, 5);
    double rest = open ? cells[groups[groups.length - 1]] : beyond;
    boolean diesOut =
        (open || edges[edges.length - 1] >= 100) && rest <= TAIL * (rest + Samples.sum(totals));
    CumulativeSpline spline =
        new CumulativeSpline(
            edges,
            totals,
            edges[0] == 1 && five > 0 ? Arrays.stream(totals, 0, five).sum() / divisor : Double.NaN,
            diesOut);
    double[] parts = spline.split();
    mended.addAll(spline.mended());
    return Stream.of(
            infants ? new double[] {cells[groups[0]]} : new double[0],
            parts,
            open ? new double[] {rest} : new double[0])
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Splits a table's d, and builds l and q from them. */
  private RateTable table(RateTable table, String origin) {
    double[] lives = new double[source.size()];
    double[] deaths = deaths(table, lives);
    Map<LifeColumn, double[]> columns = new EnumMap<>(LifeColumn.class);
    Function<LifeColumn, double[]> column = name -> columns.computeIfAbsent(name, key -> blank());
    for (int year = 0; year < frame.width(); year++) {
      int[] groups = known(deaths, year);
      if (groups.length == 0) {
        continue;
      }
      int top = groups[groups.length - 1];
      double left = Math.max(0, lives[top] - deaths[top]);
      double[] parts = split(groups, deaths, 2, left);
      for (int i = parts.length - 1; i >= 0; i--) {
        int cell = frame.cell(source.ageOf(groups[0]) + i, year);
        left += parts[i];
        column.apply(LifeColumn.LIVES)[cell] = left;
        column.apply(LifeColumn.DEATHS)[cell] = parts[i];
        column.apply(LifeColumn.Q)[cell] = parts[i] / left;
      }
      if (Double.isInfinite(grouped.width(top)) && deaths[top] > 0) {
        column.apply(LifeColumn.M)[frame.cell(source.ageOf(top), year)] = table.centralRates()[top];
      }
    }
    Years years = table.years();
    return RateTable.of(frame, columns, years != null && years.endless(), origin);
  }

  /** Each group's d, and its l as well: from the table's l if it has one, else from its q or m. */
  private double[] deaths(RateTable table, double[] lives) {
    boolean hasLives = table.columns().contains(LifeColumn.LIVES);
    double[] ownLives = table.lives();
    double[] ownDeaths = table.columns().contains(LifeColumn.DEATHS) ? table.deaths() : null;
    double[] q = table.probabilities();
    double[] deaths = new double[source.size()];
    for (int year = 0; year < frame.width(); year++) {
      double alive = RateTable.RADIX;
      int[] groups = grouped.cells(year);
      for (int i = 0; i < groups.length; i++) {
        int cell = groups[i];
        double width = grouped.width(cell);
        lives[cell] = hasLives ? ownLives[cell] : alive;
        double chance =
            Double.isInfinite(width)
                ? 1
                : table.columns().contains(LifeColumn.Q)
                    ? q[cell]
                    : 1 - Math.pow(1 - q[cell], width);
        double fall =
            hasLives && i + 1 < groups.length
                ? lives[cell] - ownLives[groups[i + 1]]
                : lives[cell] * chance;
        // A published d differs from the fall in l by rounding only; else it is not this group's.
        deaths[cell] =
            ownDeaths != null && !(Math.abs(ownDeaths[cell] - fall) > 1.5) ? ownDeaths[cell] : fall;
        if (deaths[cell] < 0) {
          throw new MortException(
              "lx rises after " + source.place(cell) + ".",
              "The number of survivors cannot rise with age.");
        }
        alive -= deaths[cell];
      }
    }
    return deaths;
  }
}

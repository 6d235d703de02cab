package org.mortlang.internal.forecast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.statistics.Samples;

/** An index by year or by cohort: its fitted values, and the process by which it goes on. */
public final class TimeIndex implements Serializable {
  /** How near a partial autocorrelation may come to 1. */
  private static final double EDGE = 0.9999;

  private final Series series;
  private final Arima order;
  private final int first;
  private final double[] values;
  private final int unused;
  private final Kalman filter;
  private final double sigma;
  private volatile Forecast outlook = new Forecast(new double[0], new double[0]);

  /** For each step ahead, the central forecast and how it moves with the constant. */
  private record Forecast(double[] central, double[] pull) implements Serializable {}

  /**
   * Estimates the process by exact maximum likelihood.
   *
   * @param series labelled by ascending whole times, perhaps with gaps
   */
  public TimeIndex(Series series, Arima order, Arima.Variance variance, Monitor monitor) {
    this.series = series;
    this.order = order;
    double[] times = series.labels().values().numbers();
    first = (int) times[0];
    values = Samples.filled((int) times[times.length - 1] - first + 1, Double.NaN);
    IntStream.range(0, times.length)
        .forEach(i -> values[(int) times[i] - first] = series.cells().get(i));
    // Differencing twice has to start from two neighbours.
    unused =
        order.d() < 2
            ? 0
            : IntStream.range(1, values.length)
                    .filter(t -> !Double.isNaN(values[t - 1] + values[t]))
                    .findFirst()
                    .orElse(values.length)
                - 1;
    double[] used = Arrays.copyOfRange(values, unused, values.length);
    long count = Arrays.stream(used).filter(value -> !Double.isNaN(value)).count();
    if (count - order.d() <= order.coefficients()) {
      throw new UserError(
          "%s cannot be estimated from %s of %s; it needs %s."
              .formatted(
                  Words.capitalised(order.toString()),
                  Words.count(count, "value"),
                  series.name(),
                  order.d() + order.coefficients() + 1),
          "Use more years, or a lower order.");
    }
    double[] partials = estimate(used, monitor);
    if (Arrays.stream(partials, 0, order.p()).anyMatch(partial -> Math.abs(partial) > 0.999)) {
      monitor.warn(
          "The estimate of %s for %s ended on the bound of stationarity, so its forecast is doubtful; try another order."
              .formatted(order, series.name()));
    }
    filter = new Kalman(order, partials, used);
    sigma =
        Math.sqrt(
            filter.squares
                / (filter.steps
                    - (variance == Arima.Variance.UNBIASED ? order.coefficients() : 0)));
  }

  /** The likelihood may have several peaks, so several starts are tried. */
  private double[] estimate(double[] used, Monitor monitor) {
    int count = order.p() + order.q();
    if (count == 0) {
      return new double[0];
    }
    MultivariateFunction misfit =
        partials -> {
          monitor.checkCancelled();
          return Math.min(1e9, new Kalman(order, partials, used).loss());
        };
    if (count == 1) {
      double start =
          DoubleStream.of(-0.95, -0.6, -0.2, 0.2, 0.6, 0.95)
              .boxed()
              .min(Comparator.comparing(x -> misfit.value(new double[] {x})))
              .orElseThrow();
      return new double[] {
        new BrentOptimizer(1e-9, 1e-8)
            .optimize(
                new UnivariateObjectiveFunction(x -> misfit.value(new double[] {x})),
                GoalType.MINIMIZE,
                new SearchInterval(
                    Math.max(-EDGE, start - 0.4), Math.min(EDGE, start + 0.4), start),
                MaxEval.unlimited())
            .getPoint()
      };
    }

    List<PointValuePair> found = new ArrayList<>();
    for (double start : order.q() == 0 ? new double[] {0} : new double[] {0, 0.7, -0.7}) {
      double[] guess =
          IntStream.range(0, count)
              .mapToDouble(i -> i == 0 || i == order.p() ? start : 0)
              .toArray();
      try {
        found.add(
            new BOBYQAOptimizer(2 * count + 1, 0.15, 1e-7)
                .optimize(
                    new ObjectiveFunction(misfit),
                    GoalType.MINIMIZE,
                    new InitialGuess(guess),
                    new SimpleBounds(Samples.filled(count, -EDGE), Samples.filled(count, EDGE)),
                    new MaxEval(5_000)));
      } catch (MathIllegalStateException stuck) {
        // Another start may still succeed.
      }
    }
    return found.stream()
        .min(Comparator.comparing(PointValuePair::getValue))
        .orElseThrow(
            () ->
                new UserError(
                    order
                        + " cannot be estimated for "
                        + series.name()
                        + ", because its likelihood has no clear peak.",
                    "Use a lower order."))
        .getPoint();
  }

  public Series series() {
    return series;
  }

  public Arima order() {
    return order;
  }

  /** The last time with a fitted value. */
  public int last() {
    return first + values.length - 1;
  }

  /** The mean step in the long run. */
  public double drift() {
    return order.d() == 1 ? filter.constant : 0;
  }

  /** The standard deviation of a shock. */
  public double sigma() {
    return sigma;
  }

  /** The fitted value, or after the last the central forecast; NaN before the first and in gaps. */
  public double at(int time) {
    if (time < first) {
      return Double.NaN;
    }
    return time <= last() ? values[time - first] : outlook(time).central[time - last()];
  }

  /** As {@link #at}, with a straight line across each gap. */
  public double bridged(int time) {
    if (time < first || !Double.isNaN(at(time))) {
      return at(time);
    }
    int before = time;
    int after = time;
    while (Double.isNaN(at(before))) {
      before--;
    }
    while (Double.isNaN(at(after))) {
      after++;
    }
    return at(before) + (at(after) - at(before)) * (time - before) / (after - before);
  }

  /** The fitted values, and the {@link #bridged} ones at those of some times that lie in gaps. */
  public Series seriesWith(IntPredicate bridgedTimes) {
    int[] times =
        IntStream.rangeClosed(first, last())
            .filter(time -> !Double.isNaN(at(time)) || bridgedTimes.test(time))
            .toArray();
    return new Series(
        series.name(),
        Labels.of(
            series.labels().name(), Column.of(Column.Kind.RANGE, times.length, i -> times[i])),
        Column.of(Column.Kind.NUMBERS, times.length, i -> bridged(times[i])));
  }

  /** How far the forecast for a later time moves if the constant is off by one standard error. */
  double driftError(int time) {
    return order.hasConstant()
        ? outlook(time).pull[time - last()] * sigma / Math.sqrt(filter.information)
        : 0;
  }

  /** The shock that was seen at a time, or NaN. */
  double shock(int time) {
    int position = time - first - unused;
    return position < 0 || time > last() ? Double.NaN : filter.shocks[position];
  }

  StateSpace process() {
    return filter.process;
  }

  private Forecast outlook(int time) {
    Forecast known = outlook;
    if (time - last() >= known.central.length) {
      int count = 2 * (time - last()) + 64;
      known = new Forecast(new double[count], new double[count]);
      double[] state = filter.state;
      double[] trend = filter.trendState;
      for (int ahead = 1; ahead < count; ahead++) {
        state = process().next(state);
        trend = process().next(trend);
        known.pull[ahead] = filter.regressor(values.length - 1 + ahead) - trend[process().level];
        known.central[ahead] = state[process().level] + filter.constant * known.pull[ahead];
      }
      outlook = known;
    }
    return known;
  }
}

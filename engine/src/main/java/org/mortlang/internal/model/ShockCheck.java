package org.mortlang.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.statistics.Samples;

/**
 * Finds the years of a war or an epidemic in a fit. A year's step is what all indexes together add
 * to ln m, averaged over the ages by their deaths. It is a shock if Student's t makes it unlikely
 * beside the 30 steps nearest to it, of which other outliers are set aside first.
 */
final class ShockCheck {
  private static final int NEIGHBOURS = 30;
  private static final int LEAST_NEIGHBOURS = 6;
  private static final int MOST_NAMED = 12;

  /** With 30 neighbours, these are 4.5 standard deviations, and 3.9 for the last year. */
  private static final double CHANCE = 1e-4;

  private static final double CHANCE_OF_LAST = 5e-4;

  /** A smaller step does no harm, however smooth the others are. */
  private static final double LEAST_STEP = 0.04;

  /** In median absolute deviations: 3.5 standard deviations of a normal distribution. */
  private static final double OUTLIER = 3.5 * 1.4826;

  private final Range years;

  /** The years that have a step from the year before, and those steps. */
  private final int[] stepped;

  private final double[] steps;

  private ShockCheck(ModelFit fit) {
    years = fit.years().known();
    AgeBand all = AgeBand.of(fit.data(), fit.ages());
    double[] changes = years.stream().mapToDouble(t -> all.change(fit, t - 1, t)).toArray();
    stepped = years.stream().filter(t -> Double.isFinite(changes[t - years.first()])).toArray();
    steps = Arrays.stream(changes).filter(Double::isFinite).toArray();
  }

  static void warn(ModelFit fit, String subject, Monitor monitor) {
    ShockCheck check = new ShockCheck(fit);
    int[] shocks = IntStream.range(0, check.steps.length).filter(check::isShock).toArray();
    if (shocks.length > 0) {
      monitor.warn(check.warning(shocks, subject));
    }
  }

  /** The steps around one, without it and without outliers. */
  private double[] usual(int step) {
    int from = Math.max(0, Math.min(step - NEIGHBOURS / 2, steps.length - NEIGHBOURS - 1));
    int to = Math.min(steps.length, from + NEIGHBOURS + 1);
    double median = Samples.quantile(Arrays.copyOfRange(steps, from, to), 0.5);
    double spread =
        Samples.quantile(
            Arrays.stream(steps, from, to).map(each -> Math.abs(each - median)).toArray(), 0.5);
    return IntStream.range(from, to)
        .filter(i -> i != step && Math.abs(steps[i] - median) <= OUTLIER * spread)
        .mapToDouble(i -> steps[i])
        .toArray();
  }

  private boolean isShock(int step) {
    double[] usual = usual(step);
    if (usual.length < LEAST_NEIGHBOURS) {
      return false;
    }
    double excess = Math.abs(steps[step] - Samples.mean(usual));
    double t = excess / (Samples.sd(usual) * Math.sqrt(1 + 1.0 / usual.length));
    return excess > LEAST_STEP
        && 2 * new TDistribution(null, usual.length - 1).cumulativeProbability(-t)
            < (stepped[step] == years.last() ? CHANCE_OF_LAST : CHANCE);
  }

  private String warning(int[] shocks, String subject) {
    int last = shocks[shocks.length - 1];
    List<String> named =
        Arrays.stream(shocks)
            .skip(Math.max(0, shocks.length - MOST_NAMED))
            .mapToObj(i -> Numbers.change(Math.expm1(steps[i])) + " in " + stepped[i])
            .toList();
    double[] usual = usual(last);
    return "The data of %s hold a shock: mortality moves by %s%s, and by %s to %s in the years around; %s, so fit `years: %s`, unless such years are to be expected again."
        .formatted(
            subject,
            Words.list(named, "and"),
            shocks.length > MOST_NAMED ? ", as in earlier years" : "",
            Numbers.change(Math.expm1(Samples.min(usual))),
            Numbers.change(Math.expm1(Samples.max(usual))),
            stepped[last] >= years.last() - 1
                ? "the forecast starts from there"
                : "that bends the forecast and widens its scenarios",
            calmYears(shocks).literal());
  }

  /** The latest stretch without a shock that is long enough to fit, or else the longest. */
  private Range calmYears(int[] shocks) {
    Range best = new Range(years.last(), years.last());
    int end = years.last();
    for (int i = shocks.length - 1; i >= -1 && best.size() < 20; i--) {
      // The step back after a shock may pass for a usual one, so the shock's own year stays out.
      Range calm = new Range(i < 0 ? years.first() : stepped[shocks[i]] + 1, end);
      best = calm.size() > best.size() ? calm : best;
      end = i < 0 ? end : stepped[shocks[i]] - 1;
    }
    return best;
  }
}

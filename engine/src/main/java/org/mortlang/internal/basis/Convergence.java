package org.mortlang.internal.basis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.data.Grid;

/**
 * Carries rates of improvement i on from their last year T until they reach long-term rates L.
 *
 * <p>With w(s) = 1 − 3s² + 2s³ up to s = 1 and 0 beyond, the rate in year T + k is L(x) + (i(x, T)
 * − L(x))·w(k/over) along an age. Along a cohort it is L′ + (i(x − k, T) − L′)·w(k/cohortOver),
 * where L′ is L at the age that the cohort has when it has converged.
 *
 * @param cohortShare the weight of the second in the mean of the two
 */
public record Convergence(AgeCurve longTerm, int over, int cohortOver, double cohortShare) {

  /** The rates as they are, followed by the years up to the end of the longer period. */
  public Grid apply(Grid rates, Monitor monitor) {
    AgeYearDomain known = AgeYearDomain.around(rates);
    double[] given = known.cells(rates);
    Improvement.requirePlausible(new double[] {longTerm.least(), longTerm.most()}, monitor);
    double[] latest = latest(known, given);
    Improvement.requirePlausible(latest, monitor);
    Range ages = known.ages();
    int last = known.yearRange().last();
    int end = last + Math.max(over, cohortOver);
    if (end > Limits.YEAR) {
      throw new ArgumentException(
          "over",
          "The scale would reach the year %s, and the limit is %s.".formatted(end, Limits.YEAR),
          "Converge over fewer years.");
    }
    // An open group stands for all higher ages, unless the long-term rate still changes there.
    AgeYearDomain frame =
        new AgeYearDomain(
            ages,
            known.isOpen() && longTerm.isFlatFrom(ages.last()),
            IntStream.concat(Arrays.stream(known.years()), IntStream.rangeClosed(last + 1, end))
                .toArray());
    monitor.size(frame.size());
    double[] cells = frame.take(known, given);
    for (int cell = 0; cell < cells.length; cell++) {
      int age = frame.ageOf(cell);
      int ahead = frame.yearOf(cell) - last;
      if (ahead > 0) {
        int x = age - ages.first();
        double byAge = between(latest[x], longTerm.at(age), (double) ahead / over);
        double byCohort =
            between(
                latest[Math.max(0, x - ahead)],
                longTerm.at(age + Math.max(cohortOver - ahead, 0)),
                (double) ahead / cohortOver);
        cells[cell] = byAge + cohortShare * (byCohort - byAge);
      }
    }
    return (Grid) frame.shape(Improvement.NAME, cells);
  }

  private static double[] latest(AgeYearDomain frame, double[] cells) {
    double[] latest = new double[frame.ages().size()];
    for (int x = 0; x < latest.length; x++) {
      int cell = frame.cell(frame.ages().first() + x, frame.width() - 1);
      latest[x] = cells[cell];
      if (Double.isNaN(latest[x])) {
        throw new ArgumentException(
            "rates",
            "The rate of improvement at %s is missing, and the scale starts from it."
                .formatted(frame.place(cell)),
            "Take the improvements of a fit or of smooth(…), at ages that all have rates.");
      }
    }
    return latest;
  }

  private static double between(double start, double target, double s) {
    return s >= 1 ? target : target + (start - target) * (1 - s * s * (3 - 2 * s));
  }
}

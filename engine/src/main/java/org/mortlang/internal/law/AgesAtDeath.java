package org.mortlang.internal.law;

import java.util.stream.IntStream;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.fitting.GoodnessOfFit;
import org.mortlang.internal.statistics.Samples;

/**
 * Lives that were each observed from an entry age to an exit age, at which they died or were
 * censored. The log-likelihood adds ln μ at each death, and takes off the hazard integrated over
 * each observation.
 */
public final class AgesAtDeath implements FitObjective {
  private final double[] entry;
  private final double[] exit;
  private final boolean[] died;
  private final RatesByAge byAge;

  /** How many lives were observed through the whole of each year of age. */
  private final int[] throughout = new int[Limits.AGE + 1];

  /** Takes over the arrays, which have one entry a life. */
  public AgesAtDeath(double[] entry, double[] exit, boolean[] died, Monitor monitor) {
    this.entry = entry;
    this.exit = exit;
    this.died = died;
    double[] deaths = new double[Limits.AGE + 1];
    double[] exposure = new double[Limits.AGE + 1];
    for (int i = 0; i < exit.length; i++) {
      if (entry[i] < 0 || exit[i] < entry[i] || exit[i] > Limits.AGE) {
        throw new UserError(
            "Life %s is watched from age %s to age %s, which cannot be."
                .formatted(Numbers.grouped(i + 1), Numbers.plain(entry[i]), Numbers.plain(exit[i])),
            "Ages run from 0 to %s, and none lies below its `entry`; add the entry age to remaining lifetimes."
                .formatted(Numbers.grouped(Limits.AGE)));
      }
      for (int age = (int) entry[i]; age < exit[i]; age++) {
        exposure[age] += Math.min(age + 1, exit[i]) - Math.max(age, entry[i]);
        throughout[age] += age >= entry[i] && age + 1 <= exit[i] ? 1 : 0;
      }
      // A death on a birthday belongs to the year that led up to it.
      deaths[(int) Math.max(entry[i], Math.ceil(exit[i]) - 1)] += died[i] ? 1 : 0;
    }
    byAge =
        RatesByAge.of(
            new Experience(
                new AgeYearDomain(new Range(0, Limits.AGE), false), deaths, exposure, ""),
            RatesByAge.Method.POISSON,
            RatesByAge.HazardAt.AVERAGE,
            monitor);
  }

  @Override
  public RatesByAge byAge() {
    return byAge;
  }

  @Override
  public double oldest() {
    return Samples.max(exit);
  }

  @Override
  public double loss(Hazard hazard) {
    return objective(hazard);
  }

  @Override
  public double objective(Hazard hazard) {
    return IntStream.range(0, throughout.length)
            .filter(age -> throughout[age] > 0)
            .mapToDouble(age -> throughout[age] * hazard.integrated(age, 1))
            .sum()
        + IntStream.range(0, exit.length).mapToDouble(i -> ends(hazard, i)).sum();
  }

  /**
   * The hazard that a life meets in the broken years at the start and the end of its observation,
   * less ln μ at its death.
   */
  private double ends(Hazard hazard, int life) {
    double first = Math.min(Math.ceil(entry[life]), exit[life]);
    double last = Math.max(Math.floor(exit[life]), first);
    return (first > entry[life] ? hazard.integrated(entry[life], first - entry[life]) : 0)
        + (exit[life] > last ? hazard.integrated(last, exit[life] - last) : 0)
        - (died[life] ? Math.log(hazard.at(exit[life])) : 0);
  }

  @Override
  public GoodnessOfFit goodnessOfFit(Hazard hazard, int npar, boolean converged) {
    GoodnessOfFit grouped = byAge.goodnessOfFit(hazard, npar, converged);
    return new GoodnessOfFit(
        "the likelihood of ages at death",
        npar,
        exit.length,
        new GoodnessOfFit.LikelihoodSummary(
            -objective(hazard), Double.NaN, grouped.requireLikelihood().deaths()),
        grouped.residuals(),
        converged);
  }
}

package org.mortlang.internal.law;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.RiskEffects;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.fitting.FactorDesign;
import org.mortlang.internal.fitting.GoodnessOfFit;
import org.mortlang.internal.fitting.ProportionalHazards;
import org.mortlang.internal.statistics.Samples;

/**
 * Lives that were each observed from an entry age to an exit age, at which they died or were
 * censored. The log-likelihood adds ln μ at each death, and takes off the hazard integrated over
 * each observation. With factors, each life's hazard is the law's times e^(β·z), and the likelihood
 * of a law is that with its best β.
 */
public final class AgesAtDeath implements FitObjective {
  public static final String METHOD = "the likelihood of ages at death";

  private final double[] entry;
  private final double[] exit;
  private final boolean[] died;
  private final double @Nullable [] times;
  private final FactorDesign factors;
  private final Range ages;
  private final ProportionalHazards regression;

  /** The effects against the crude rates, from which each law's are sought. */
  private final double[] roughEffects;

  private final RatesByAge byAge;

  /** Takes over the arrays, which have one entry a life. */
  public AgesAtDeath(double[] entry, double[] exit, boolean[] died, Monitor monitor) {
    this(entry, exit, died, null, FactorDesign.none(exit.length), monitor);
  }

  /**
   * The same with factors.
   *
   * @param times each life's exposure, where days make it differ slightly from its span of ages
   */
  public AgesAtDeath(
      double[] entry,
      double[] exit,
      boolean[] died,
      double @Nullable [] times,
      FactorDesign factors,
      Monitor monitor) {
    this.entry = entry;
    this.exit = exit;
    this.died = died;
    this.times = times;
    this.factors = factors;
    int youngest = Limits.AGE;
    int oldest = 0;
    for (int life = 0; life < exit.length; life++) {
      requirePossible(life);
      youngest = Math.min(youngest, (int) entry[life]);
      oldest = Math.max(oldest, lastAge(life));
    }
    this.ages = new Range(Math.min(youngest, oldest), oldest);
    double[] deaths = factors.deaths(died);
    this.regression = new ProportionalHazards(factors, deaths, false);
    Experience crude = cells(Samples.filled(deaths.length, 1));
    RatesByAge pooled = rates(crude, monitor);
    if (factors.effects() == 0) {
      this.roughEffects = new double[0];
      this.byAge = pooled;
    } else {
      double[] rates = crude.centralRates();
      // The floor keeps some hazard for those who were only seen at ages without deaths.
      double floor = 1e-3 * pooled.observed.lowest();
      Hazard steps =
          Hazards.stepwise(
              age ->
                  age <= ages.last() && rates[age - ages.first()] > 0
                      ? rates[age - ages.first()]
                      : floor);
      double[] effects =
          new ProportionalHazards(factors, deaths, true)
              .fit(integrals(new HazardTable(steps, ages)))
              .logRatios();
      this.roughEffects = Arrays.copyOf(effects, factors.effects());
      this.byAge = rates(cells(regression.risks(roughEffects)), monitor);
    }
  }

  private void requirePossible(int life) {
    if (entry[life] < 0 || exit[life] < entry[life] || exit[life] > Limits.AGE) {
      throw new UserError(
          "Life %s is watched from age %s to age %s, which cannot be."
              .formatted(
                  Numbers.grouped(life + 1), Numbers.plain(entry[life]), Numbers.plain(exit[life])),
          "Ages run from 0 to %s, and none lies below its `entry`; add the entry age to remaining lifetimes."
              .formatted(Numbers.grouped(Limits.AGE)));
    }
  }

  /** An exit on a birthday belongs to the year that led up to it. */
  private int lastAge(int life) {
    int age = (int) exit[life];
    return age == exit[life] && age > entry[life] ? age - 1 : age;
  }

  /** The years of exposure in each of a life's years of age. */
  private double pace(int life) {
    return times == null ? 1 : times[life] / (exit[life] - entry[life]);
  }

  /** Deaths and exposures by age, with each pattern's exposure multiplied by its risk. */
  private Experience cells(double[] risks) {
    double[] deaths = new double[ages.size()];
    double[] exposure = new double[ages.size()];
    for (int life = 0; life < exit.length; life++) {
      double weight = pace(life) * risks[factors.patternOf()[life]];
      int first = (int) entry[life];
      int last = lastAge(life);
      for (int age = first; age <= last; age++) {
        exposure[age - ages.first()] +=
            weight * ((age == last ? exit[life] : age + 1) - (age == first ? entry[life] : age));
      }
      deaths[last - ages.first()] += died[life] ? 1 : 0;
    }
    return new Experience(new AgeYearDomain(ages, false), deaths, exposure, "");
  }

  private static RatesByAge rates(Experience cells, Monitor monitor) {
    return RatesByAge.of(cells, RatesByAge.Method.POISSON, RatesByAge.HazardAt.AVERAGE, monitor);
  }

  /** The hazard that each pattern's lives meet. */
  private double[] integrals(HazardTable table) {
    double[] sums = new double[factors.patterns()];
    int[] patternOf = factors.patternOf();
    for (int life = 0; life < exit.length; life++) {
      sums[patternOf[life]] +=
          pace(life)
              * (table.integral(lastAge(life), exit[life])
                  - table.integral((int) entry[life], entry[life]));
    }
    return sums;
  }

  private ProportionalHazards.Estimate estimate(HazardTable table) {
    return regression.from(roughEffects, integrals(table));
  }

  @Override
  public RatesByAge byAge() {
    return byAge;
  }

  @Override
  public RatesByAge byAge(Hazard fitted, Monitor monitor) {
    return factors.effects() == 0
        ? byAge
        : rates(
            cells(regression.risks(estimate(new HazardTable(fitted, ages)).logRatios())), monitor);
  }

  /**
   * An effect's variance is the one that it has if the law is known, plus the square of its change
   * along each of the law's independent deviations.
   */
  @Override
  public @Nullable RiskEffects effects(Hazard fitted, @Nullable List<Hazard> nudged) {
    if (factors.effects() == 0) {
      return factors.describe(roughEffects, roughEffects);
    }
    ProportionalHazards.Estimate best = estimate(new HazardTable(fitted, ages));
    double[] variances =
        nudged == null ? Samples.filled(roughEffects.length, Double.NaN) : best.variances().clone();
    for (Hazard other : nudged == null ? List.<Hazard>of() : nudged) {
      double[] moved =
          regression.from(best.logRatios(), integrals(new HazardTable(other, ages))).logRatios();
      Arrays.setAll(
          variances, i -> variances[i] + Math.pow((moved[i] - best.logRatios()[i]) / NUDGE, 2));
    }
    return factors.describe(best.logRatios(), Arrays.stream(variances).map(Math::sqrt).toArray());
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
    HazardTable table = new HazardTable(hazard, ages);
    double logs = 0;
    for (int life = 0; life < exit.length; life++) {
      if (died[life]) {
        logs += table.logarithm(lastAge(life), exit[life]);
      }
    }
    return -logs - estimate(table).value();
  }

  @Override
  public GoodnessOfFit goodnessOfFit(Hazard hazard, int npar, boolean converged) {
    GoodnessOfFit grouped = byAge(hazard, message -> {}).goodnessOfFit(hazard, npar, converged);
    return new GoodnessOfFit(
        METHOD,
        npar + factors.effects(),
        exit.length,
        new GoodnessOfFit.LikelihoodSummary(
            -objective(hazard), Double.NaN, grouped.requireLikelihood().deaths()),
        grouped.residuals(),
        converged);
  }
}

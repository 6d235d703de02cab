package org.mortlang.internal.benchmarks;

import java.time.Duration;
import java.util.Map;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.rng.UniformRandomProvider;
import org.mortlang.Mort;
import org.mortlang.Result;
import org.mortlang.Script;
import org.mortlang.internal.simulation.Seed;
import org.mortlang.internal.statistics.RandomVariates;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Outcomes beside their bare draws, and states beside a library's integrator, each on one thread.
 */
@State(Scope.Benchmark)
public class SchemeTimings {
  private static final int MEMBERS = 10_000;
  private static final int DRAWS = 10_000;

  /** By this age, the chance of being alive in the sickness model is below 1e-15. */
  private static final int LAST_AGE = 122;

  /** The force of recovery: 0.5 for disability, and 365 for a stay of a day in hospital. */
  @Param("0.5")
  public double recovery = 0.5;

  private final Mort mort =
      Mort.builder().threads(1).pathLimit(DRAWS).timeLimit(Duration.ofHours(1)).build();

  private final Script outcomes =
      mort.compile(
          """
          param per_year = 1
          basis = from_qx(series(50..119, min(1, 0.002 * 1.1^(0..69))))
          i = 1..%s
          age = 55 + 40 * mod(i * 0.6180339887498949, 1)
          pensions = annuity(1000 + mod(i, 997), per_year: per_year)
          x = sd((simulate outcomes(pensions, basis, age: age, interest: 3%%) with paths: %s, seed: 1))
          """
              .formatted(MEMBERS, DRAWS));

  private final Script sickness =
      mort.compile(
          """
          param recovery = 0
          dies = makeham(a: 5e-4, b: 7.58e-5, c: exp(0.087))
          health = states({healthy: {sick: makeham(a: 4e-4, b: 3.47e-6, c: exp(0.138)), dead: dies},
                           sick: {healthy: constant_force(recovery), dead: scale(dies, hazard: 1.4)}})
          x = value annuity(while: "sick") on health with age: 50, interest: 5%
          """);

  @Benchmark
  public Result yearlyOutcomes() {
    return outcomes.run();
  }

  @Benchmark
  public Result monthlyOutcomes() {
    return outcomes.run(Map.of("per_year", 12));
  }

  @Benchmark
  public double bareDraws() {
    UniformRandomProvider random = new Seed(1, true).generator(0);
    double sum = 0;
    for (int i = 0; i < MEMBERS * DRAWS; i++) {
      sum += RandomVariates.uniform(random);
    }
    return sum;
  }

  @Benchmark
  public Result ownStates() {
    return sickness.run(Map.of("recovery", recovery));
  }

  /** The same annuity, with the forces written out and nothing else to do. */
  @Benchmark
  public double libraryStates() {
    FirstOrderIntegrator integrator = new DormandPrince853Integrator(1e-10, 1, 1e-16, 1e-10);
    double[] chances = {1, 0};
    double value = 0;
    for (int age = 50; age < LAST_AGE; age++) {
      value += chances[1] * Math.pow(1.05, 50 - age);
      integrator.integrate(new Sickness(), age, chances, age + 1, chances);
    }
    return value;
  }

  private final class Sickness implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return 2;
    }

    @Override
    public void computeDerivatives(double age, double[] chances, double[] slopes) {
      double dies = 5e-4 + 7.58e-5 * Math.exp(0.087 * age);
      double net = (4e-4 + 3.47e-6 * Math.exp(0.138 * age)) * chances[0] - recovery * chances[1];
      slopes[0] = -net - dies * chances[0];
      slopes[1] = net - 1.4 * dies * chances[1];
    }
  }
}

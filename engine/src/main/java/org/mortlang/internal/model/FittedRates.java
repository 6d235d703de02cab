package org.mortlang.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.PathRates;
import org.mortlang.internal.basis.SquareStatus;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.forecast.TimeIndex;
import org.mortlang.internal.numerics.VectorMath;

/** A fit's rates on paths of its indexes, or without noise on its central forecast. */
final class FittedRates implements PathRates {
  private final ModelFit fit;
  private final ModelFit.@Nullable Noise noise;
  private final VectorMath kernels = new VectorMath();

  FittedRates(ModelFit fit, ModelFit.@Nullable Noise noise) {
    this.fit = fit;
    this.noise = noise;
  }

  @Override
  public void integratedHazard(int age, int year, double[] out) {
    force(age, year, out, index -> requireNonNull(noise).period(index, year));
  }

  private void force(int asked, int year, double[] out, IntFunction<double[]> periods) {
    int age = Math.min(asked, fit.ages().last());
    double central =
        fit.status(asked, year) == SquareStatus.BEYOND ? Double.NaN : fit.eta(age, year);
    if (noise == null || year <= fit.years().known().last()) {
      Arrays.fill(out, fit.force(central));
      return;
    }
    Arrays.fill(out, central);
    int x = age - fit.ages().first();
    for (int i = 0; i < fit.periods().size(); i++) {
      VectorMath.add(out, fit.loading(i)[x], periods.apply(i));
    }
    TimeIndex cohort = fit.cohort();
    if (cohort != null && year - age > cohort.last()) {
      VectorMath.add(out, fit.terms().cohortLoading[x], noise.cohort(year - age));
    }
    kernels.exp(out);
    if (fit.choices().family() == Family.BINOMIAL) {
      kernels.log1p(out);
    }
  }

  @Override
  public void m(int age, int year, double[] out) {
    integratedHazard(age, year, out);
  }

  @Override
  public @Nullable OneIndex oneIndex(int year) {
    return noise == null
            || year <= fit.years().known().last()
            || fit.periods().size() > 1
            || fit.cohort() != null
        ? null
        : new OneIndex(
            noise.period(0, year),
            () -> requireNonNull(noise).sd(0, year),
            others -> (age, same, out) -> force(age, year, out, index -> others));
  }
}

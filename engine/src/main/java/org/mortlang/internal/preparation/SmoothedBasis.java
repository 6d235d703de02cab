package org.mortlang.internal.preparation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.DerivedBasis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.PathRates;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Words;

/**
 * Graduated rates.
 *
 * @param lambdas for the ages, and for the years if there are any
 * @param edf the effective number of parameters
 * @param counts the deaths and exposures that were smoothed; null if rates were
 */
public record SmoothedBasis(
    Basis source, List<Double> lambdas, double edf, @Nullable Experience counts)
    implements DerivedBasis {
  @Override
  public Basis from(Basis other) {
    return new SmoothedBasis(other, lambdas, edf, counts);
  }

  @Override
  public PathRates rates(PathBlock block) {
    return source.rates(block);
  }

  @Override
  public String description() {
    return "smoothed rates (λ = "
        + Words.list(lambdas.stream().map(lambda -> Numbers.significant(lambda, 3)).toList(), "and")
        + ")";
  }
}

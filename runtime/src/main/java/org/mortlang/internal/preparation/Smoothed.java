package org.mortlang.internal.preparation;

import java.util.List;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Derived;
import org.mortlang.internal.basis.Rates;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;

/**
 * Graduated rates.
 *
 * @param lambdas for the ages, and for the years if there are any
 * @param edf the effective number of parameters
 */
public record Smoothed(Basis source, List<Double> lambdas, double edf) implements Derived {
  @Override
  public Basis from(Basis other) {
    return new Smoothed(other, lambdas, edf);
  }

  @Override
  public Rates rates(Block block) {
    return source.rates(block);
  }

  @Override
  public String description() {
    return "smoothed rates (λ = "
        + Words.list(lambdas.stream().map(lambda -> Numbers.significant(lambda, 3)).toList(), "and")
        + ")";
  }
}

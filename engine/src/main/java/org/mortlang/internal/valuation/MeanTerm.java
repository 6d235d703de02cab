package org.mortlang.internal.valuation;

import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.mortlang.internal.core.Monitor;

/** The duration of some benefits: Σ t·PV / Σ PV, over the present values of their payments. */
public record MeanTerm(Benefits benefits) implements ValuationMeasure {
  @Override
  public Stream<PerPolicy> numbers() {
    return benefits.numbers();
  }

  @Override
  public String name() {
    return "duration";
  }

  @Override
  public void units(int policy, Insured insured, ObjDoubleConsumer<UnitValuation> sink) {
    benefits.units(policy, insured, sink);
  }

  @Override
  public Optional<PerPolicy> size() {
    return benefits.size();
  }

  /** Divides the sums Σ t·PV by the values, in place. Where nothing is paid, it is missing. */
  static double[][] divide(double[][] sums, double[][] values, Monitor monitor) {
    for (int row = 0; row < sums.length; row++) {
      for (int path = 0; path < sums[row].length; path++) {
        if (values[row][path] == 0) {
          monitor.warn("A value of 0 has no duration, so that is left missing.");
        }
        sums[row][path] = values[row][path] == 0 ? Double.NaN : sums[row][path] / values[row][path];
      }
    }
    return sums;
  }

  /** The weight t·v(t) in the place of the discount v(t), whose force is then δ(t) − 1/t. */
  record TimeWeighted(Interest interest) implements Interest {
    @Override
    public double discount(double time) {
      return time * interest.discount(time);
    }

    @Override
    public double force(double time) {
      return interest.force(time) - 1 / Math.max(time, Double.MIN_NORMAL);
    }

    @Override
    public double nextKink(double time) {
      return interest.nextKink(time);
    }

    @Override
    public double highest() {
      return interest.highest();
    }

    @Override
    public String description() {
      return interest.description();
    }
  }
}

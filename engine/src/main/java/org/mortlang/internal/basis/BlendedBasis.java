package org.mortlang.internal.basis;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.statistics.Samples;

/** A weighted average of q. Where life has ended on one of the parts, its q counts as 1. */
public record BlendedBasis(List<Basis> parts, double[] weights) implements CombinedBasis {
  public static BlendedBasis of(List<Basis> parts, double[] weights) {
    if (Math.abs(Samples.sum(weights) - 1) > 1e-9 || Samples.min(weights) < 0) {
      throw new UserError(
          Samples.min(weights) < 0
              ? "A weight of a blend is negative."
              : "The weights of a blend add up to "
                  + Numbers.percent(Samples.sum(weights))
                  + ", not to 100%.",
          "Give shares, as in [60%, 40%].");
    }
    int[] used = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    BlendedBasis blend =
        new BlendedBasis(
            Arrays.stream(used).mapToObj(parts::get).toList(),
            Arrays.stream(used).mapToDouble(i -> weights[i]).toArray());
    blend.requireCompatible();
    return blend;
  }

  @Override
  public Basis from(List<Basis> others) {
    return new BlendedBasis(others, weights);
  }

  @Override
  public FractionalAgeAssumption withinYear() {
    return parts.stream().allMatch(part -> part.withinYear() == FractionalAgeAssumption.UDD)
        ? FractionalAgeAssumption.UDD
        : FractionalAgeAssumption.CONSTANT_FORCE;
  }

  @Override
  public SquareStatus status(int age, int year) {
    Set<SquareStatus> stages = EnumSet.copyOf(stages(age, year));
    return Stream.of(SquareStatus.BEYOND, SquareStatus.RATED, SquareStatus.OPEN, SquareStatus.CUT)
        .filter(stages::contains)
        .findFirst()
        .orElse(SquareStatus.ENDED);
  }

  @Override
  public PathRates rates(PathBlock block) {
    List<PathRates> all = parts.stream().map(part -> part.rates(block)).toList();
    return (age, year, out) -> {
      double[] force = new double[out.length];
      double[] living = new double[out.length];
      Arrays.fill(out, 0);
      for (int i = 0; i < weights.length; i++) {
        SquareStatus stage = parts.get(i).status(age, year);
        if (stage == SquareStatus.CUT || stage == SquareStatus.ENDED) {
          Arrays.fill(force, Double.POSITIVE_INFINITY);
        } else {
          all.get(i).integratedHazard(age, year, force);
        }
        for (int path = 0; path < out.length; path++) {
          out[path] -= weights[i] * Math.expm1(-force[path]);
          living[path] += weights[i] * Math.exp(-force[path]);
        }
      }
      // The smaller of q and p is the more precise, so the force is taken from that.
      Arrays.setAll(
          out, path -> out[path] < 0.5 ? -Math.log1p(-out[path]) : -Math.log(living[path]));
    };
  }

  @Override
  public String description() {
    return "a blend of "
        + Words.list(
            IntStream.range(0, weights.length)
                .mapToObj(i -> Numbers.percent(weights[i]) + " of " + parts.get(i).description())
                .toList(),
            "and");
  }
}

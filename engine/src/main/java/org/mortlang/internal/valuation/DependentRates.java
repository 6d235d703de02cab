package org.mortlang.internal.valuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.FractionalAgeAssumption;
import org.mortlang.internal.basis.LexisSquare;
import org.mortlang.internal.basis.PathRates;
import org.mortlang.internal.core.UserError;

/**
 * One year's dependent rates of decrement, as forces. With Q the sum of the q that are spread over
 * the year, cause j has the share qⱼ/Q of the total force −ln(1 − Q). The causes that fall at the
 * year's end then take the part qⱼ/(1 − Q) of those who are left.
 */
final class DependentRates {
  private static final double ROUNDING = 1e-12;

  private final int paths;
  private final int age;
  private final boolean @Nullable [] ending;
  private final List<Cause> causes = new ArrayList<>();
  private final double[] spread;
  private final double[] atEnd;

  private record Cause(double[] q, boolean fallsAtEnd) {}

  /**
   * Starts with no causes.
   *
   * @param ending the paths on which the first cause takes everyone
   */
  DependentRates(int paths, int age, boolean @Nullable [] ending) {
    this.paths = paths;
    this.age = age;
    this.ending = ending;
    this.spread = new double[paths];
    this.atEnd = new double[paths];
  }

  void add(LexisSquare rates, boolean fallsAtEnd) {
    double[] q = new double[paths];
    for (int path = 0; path < paths; path++) {
      boolean nobodyLeft = ending != null && ending[path] && !causes.isEmpty();
      q[path] = nobodyLeft ? 0 : -Math.expm1(-rates.integrated(path, 0, 1));
      (fallsAtEnd ? atEnd : spread)[path] += q[path];
      if (spread[path] + atEnd[path] > 1 + ROUNDING) {
        throw new UserError(
            "At age %s the dependent rates add up to more than 1.".formatted(age),
            "Check the rates; if each holds as if there were no other exit, leave out `rates:"
                + " \"dependent\"`.");
      }
    }
    causes.add(new Cause(q, fallsAtEnd));
  }

  /** The force of one cause, when their total follows a rule within the year. */
  LexisSquare square(int position, FractionalAgeAssumption rule) {
    Cause cause = causes.get(position);
    double[] sums = cause.fallsAtEnd ? atEnd : spread;
    PathRates together =
        (a, y, out) ->
            Arrays.setAll(out, path -> force(sums[path], cause.fallsAtEnd ? 1 - spread[path] : 1));
    LexisSquare total = rule.square(together, age, 0, paths);
    return new LexisSquare() {
      @Override
      public double hazard(int path, double at) {
        return share(path, total.hazard(path, at));
      }

      @Override
      public double integrated(int path, double from, double to) {
        return share(path, total.integrated(path, from, to));
      }

      private double share(int path, double force) {
        return cause.q[path] == 0
            ? 0
            : cause.q[path] / sums[path] * Math.min(TransitionForces.CERTAIN, force);
      }
    };
  }

  private static double force(double leaving, double present) {
    return leaving > present - ROUNDING
        ? Double.POSITIVE_INFINITY
        : -Math.log1p(-leaving / present);
  }
}

package org.mortlang.internal.basis;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.mortlang.internal.numerics.VectorMath;

/** How deaths fall within a year of age. The classical rules need only that year's force. */
public enum FractionalAgeAssumption {
  /** Deaths are spread evenly, so l is a straight line: survival to t is 1 − t·q. */
  UDD,
  CONSTANT_FORCE,
  /** 1/l is a straight line: survival to t is p / (p + t·q). */
  BALDUCCI,
  /** The basis has a hazard at every moment; see {@link PathRates#exact}. */
  EXACT;

  public static final List<FractionalAgeAssumption> CLASSICAL =
      List.of(UDD, CONSTANT_FORCE, BALDUCCI);

  /** The rule once q is altered: a law's hazard no longer holds then. */
  FractionalAgeAssumption ofAlteredQ() {
    return this == EXACT ? CONSTANT_FORCE : this;
  }

  /** A square of these rates under this rule. */
  public LexisSquare square(PathRates rates, int age, int year, int paths) {
    return square(rates, age, year, paths, new VectorMath());
  }

  LexisSquare square(PathRates rates, int age, int year, int paths, VectorMath kernels) {
    Supplier<double[]> chances =
        () -> {
          double[] q = new double[paths];
          rates.integratedHazard(age, year, q);
          Arrays.setAll(q, path -> -Math.expm1(-q[path]));
          return q;
        };
    return switch (this) {
      case UDD -> new Even(chances.get());
      case CONSTANT_FORCE ->
          new ConstantForce(out -> rates.integratedHazard(age, year, out), null, paths, kernels);
      case BALDUCCI -> new Hyperbolic(chances.get());
      case EXACT -> rates.exact(age, year, paths);
    };
  }

  private static final class Even implements LexisSquare {
    private final double[] q;

    Even(double[] q) {
      this.q = q;
    }

    @Override
    public double hazard(int path, double at) {
      return q[path] / (1 - at * q[path]);
    }

    @Override
    public double integrated(int path, double from, double to) {
      return -Math.log1p(-Math.min(1, (to - from) * hazard(path, from)));
    }

    @Override
    public double survival(int path, double from, double to) {
      return (1 - to * q[path]) / (1 - from * q[path]);
    }

    @Override
    public double lived(int path, double from, double to) {
      return (to - from) * (1 + survival(path, from, to)) / 2;
    }

    @Override
    public double reach(int path, double from, double to, double amount) {
      return Math.min(to, from - Math.expm1(-amount) / hazard(path, from));
    }
  }

  private static final class Hyperbolic implements LexisSquare {
    private final double[] q;

    Hyperbolic(double[] q) {
      this.q = q;
    }

    @Override
    public double hazard(int path, double at) {
      return q[path] / (1 - (1 - at) * q[path]);
    }

    @Override
    public double integrated(int path, double from, double to) {
      return to > from ? Math.log1p((to - from) * hazard(path, from)) : 0;
    }

    @Override
    public double lived(int path, double from, double to) {
      double hazard = hazard(path, from);
      if (hazard == 0) {
        return to - from;
      }
      return Double.isInfinite(hazard) ? 0 : integrated(path, from, to) / hazard;
    }
  }
}

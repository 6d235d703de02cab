package org.mortlang.internal.basis;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.statistics.Kernels;

/** How deaths fall within a year of age. The classical rules need only that year's force. */
public enum WithinYear {
  /** Deaths are spread evenly: l is a straight line. */
  UDD,
  CONSTANT_FORCE,
  /** 1/l is a straight line. */
  BALDUCCI,
  /** The basis has a hazard at every moment; see {@link Rates#exact}. */
  EXACT;

  public static final List<WithinYear> CLASSICAL = List.of(UDD, CONSTANT_FORCE, BALDUCCI);

  /** The rule once q is altered: a law's hazard no longer holds then. */
  WithinYear ofAlteredQ() {
    return this == EXACT ? CONSTANT_FORCE : this;
  }

  /** A square of these rates under this rule. */
  public Square square(Rates rates, int age, int year, int paths) {
    return square(rates, age, year, paths, new Kernels());
  }

  Square square(Rates rates, int age, int year, int paths, Kernels kernels) {
    double[] force = new double[paths];
    if (this != EXACT) {
      rates.force(age, year, force);
    }
    return switch (this) {
      case UDD -> new Even(chances(force));
      case CONSTANT_FORCE -> new Constant(force, kernels);
      case BALDUCCI -> new Hyperbolic(chances(force));
      case EXACT -> rates.exact(age, year, paths);
    };
  }

  private static double[] chances(double[] force) {
    Arrays.setAll(force, path -> -Math.expm1(-force[path]));
    return force;
  }

  private static final class Even implements Square {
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

  private static final class Constant implements Square {
    private static final int MONTHS = 12;
    private final double[] force;
    private final Kernels kernels;

    /** Survival over whole numbers of months, which many lives ask of the same square. */
    private final double[] @Nullable [] byMonths = new double[MONTHS + 1][];

    Constant(double[] force, Kernels kernels) {
      this.force = force;
      this.kernels = kernels;
    }

    @Override
    public double hazard(int path, double at) {
      return force[path];
    }

    @Override
    public double integrated(int path, double from, double to) {
      return to > from ? force[path] * (to - from) : 0;
    }

    @Override
    public void cross(double from, double to, double[] alive) {
      int months = (int) Math.rint((to - from) * MONTHS);
      boolean whole = Math.abs((to - from) * MONTHS - months) < 1e-12;
      double[] factors = whole ? byMonths[months] : null;
      if (factors == null) {
        factors = survivals(whole ? (double) months / MONTHS : to - from);
        if (whole) {
          byMonths[months] = factors;
        }
      }
      for (int path = 0; path < alive.length; path++) {
        alive[path] *= factors[path];
      }
    }

    private double[] survivals(double time) {
      double[] factors = new double[force.length];
      if (time > 0) {
        Kernels.add(factors, -time, force);
      }
      kernels.exp(factors);
      return factors;
    }

    @Override
    public double lived(int path, double from, double to) {
      return force[path] == 0 ? to - from : -Math.expm1(-integrated(path, from, to)) / force[path];
    }

    @Override
    public double reach(int path, double from, double to, double amount) {
      return Math.min(to, from + amount / force[path]);
    }
  }

  private static final class Hyperbolic implements Square {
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
      return hazard == 0
          ? to - from
          : Double.isInfinite(hazard) ? 0 : integrated(path, from, to) / hazard;
    }
  }
}

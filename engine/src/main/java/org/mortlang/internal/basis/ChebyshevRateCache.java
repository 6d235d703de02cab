package org.mortlang.internal.basis;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.numerics.ChebyshevApproximation;
import org.mortlang.internal.numerics.VectorMath;

/**
 * Speeds up scenarios in which one index decides a year's rates. Each square's force and survival
 * are approximated by polynomials in that index, which cost far less than exp and log.
 *
 * <p>All blocks of one basis share the polynomials. Whether a path uses them depends only on its
 * own index, so results do not depend on how paths are split into blocks.
 */
public final class ChebyshevRateCache implements Serializable {
  /** In standard deviations. One path in 150,000 lies further out, and takes the plain rates. */
  private static final double REACH = 4.5;

  private final Map<Integer, Double> reachByYear = new ConcurrentHashMap<>();
  private final Map<Long, Approximation> curves = new ConcurrentHashMap<>();

  /** Without a polynomial, all paths take the plain rates. */
  private record Approximation(@Nullable ChebyshevApproximation polynomial)
      implements Serializable {}

  /** The curves on a block of paths. For one thread's use. */
  final class OnBlock {
    private final PathRates rates;
    private final VectorMath kernels;
    private final Map<Integer, YearOfRates> years = new HashMap<>();

    OnBlock(PathRates rates, VectorMath kernels) {
      this.rates = rates;
      this.kernels = kernels;
    }

    /**
     * A square of constant force, or null if no one index decides it.
     *
     * @param plain fills in its force the plain way
     */
    @Nullable LexisSquare square(int age, int year, Consumer<double[]> plain) {
      YearOfRates known =
          years.computeIfAbsent(
              year,
              key -> {
                PathRates.OneIndex index = rates.oneIndex(year);
                return index == null ? null : new YearOfRates(index, year);
              });
      return known == null
          ? null
          : new ConstantForce(
              out -> known.fill(age, false, plain, out),
              out -> known.fill(age, true, plain, out),
              known.index.deviations().length,
              kernels);
    }
  }

  private final class YearOfRates {
    private final PathRates.OneIndex index;
    private final int year;
    private final double reach;
    private final int firstFarOut;
    private @Nullable PathRates atPoints;

    YearOfRates(PathRates.OneIndex index, int year) {
      this.index = index;
      this.year = year;
      this.reach = reachByYear.computeIfAbsent(year, key -> REACH * index.sd().getAsDouble());
      this.firstFarOut = farOut(index.deviations(), reach, 0);
    }

    void fill(int age, boolean survival, Consumer<double[]> plain, double[] out) {
      ChebyshevApproximation polynomial =
          curves.computeIfAbsent(
                  2 * (100_003L * year + age) + (survival ? 1 : 0), key -> fit(age, survival))
              .polynomial;
      if (polynomial == null) {
        read(plain, survival, out);
        return;
      }
      polynomial.at(index.deviations(), out);
      if (firstFarOut < out.length) {
        double[] all = new double[out.length];
        read(plain, survival, all);
        for (int path = firstFarOut;
            path < out.length;
            path = farOut(index.deviations(), reach, path + 1)) {
          out[path] = all[path];
        }
      }
    }

    private Approximation fit(int age, boolean survival) {
      double[] points = ChebyshevApproximation.points(reach);
      PathRates known = atPoints == null ? index.at().apply(points) : atPoints;
      atPoints = known;
      double[] values = new double[points.length];
      try {
        read(out -> known.integratedHazard(age, year, out), survival, values);
      } catch (UserError e) {
        // That is an error only if a real path goes as far.
        return new Approximation(null);
      }
      return new Approximation(ChebyshevApproximation.through(values, reach));
    }
  }

  /** The first path from this one on that lies beyond the reach, or else the number of paths. */
  private static int farOut(double[] deviations, double reach, int from) {
    int path = from;
    while (path < deviations.length && Math.abs(deviations[path]) <= reach) {
      path++;
    }
    return path;
  }

  private static void read(Consumer<double[]> force, boolean survival, double[] out) {
    force.accept(out);
    if (survival) {
      MathArrays.scaleInPlace(-1, out);
      new VectorMath().exp(out);
    }
  }
}

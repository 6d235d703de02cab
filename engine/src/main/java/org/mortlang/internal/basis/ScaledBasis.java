package org.mortlang.internal.basis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.UserError;

/** A basis whose hazard, or whose q, is a multiple of its source's. That may vary by age. */
public record ScaledBasis(Basis source, AgeCurve factors, boolean ofHazard)
    implements DerivedBasis {
  /** With q multiplied. Warns of a factor so large that it is probably meant as a percentage. */
  public static ScaledBasis ofQ(Basis source, AgeCurve factors, Monitor monitor) {
    if (factors.least() < 0) {
      throw badFactor("qx", factors, "0 or more");
    }
    if (factors.most() >= 20) {
      monitor.warn(
          "`qx: %1$s` multiplies q by %1$s; for %1$s%% write the percent sign."
              .formatted(Numbers.plain(factors.most())));
    }
    return new ScaledBasis(source, factors, false);
  }

  public static ScaledBasis ofHazard(Basis source, AgeCurve factors) {
    if (factors.least() <= 0) {
      throw badFactor("hazard", factors, "above 0");
    }
    return new ScaledBasis(source, factors, true);
  }

  private static UserError badFactor(String argument, AgeCurve factors, String bound) {
    return new ArgumentException(
        argument,
        "The factor at age %s is %s, but must be %s."
            .formatted(
                Numbers.plain(factors.ageOf(factors.least())),
                Numbers.plain(factors.least()),
                bound),
        "A factor multiplies the rate, so a fifth less is 80%.");
  }

  /** An open group has one rate, and so the factor of its first age. */
  private double factor(int age, int year) {
    if (factors.isSingle()) {
      return factors.at(age);
    }
    int last = source.ages().last();
    return factors.at(age > last && source.status(age, year) == SquareStatus.OPEN ? last : age);
  }

  @Override
  public Basis from(Basis other) {
    return new ScaledBasis(other, factors, ofHazard);
  }

  @Override
  public FractionalAgeAssumption withinYear() {
    return ofHazard ? source.withinYear() : source.withinYear().ofAlteredQ();
  }

  /** The force after q is multiplied and capped at 1. A q of 1 stays as it is. */
  static double timesQ(double force, double factor) {
    return Double.isInfinite(force)
        ? force
        : -Math.log1p(-Math.min(1, -factor * Math.expm1(-force)));
  }

  @Override
  public PathRates rates(PathBlock block) {
    return scaled(source.rates(block));
  }

  private PathRates scaled(PathRates rates) {
    return new PathRates() {
      @Override
      public @Nullable OneIndex oneIndex(int age, int year) {
        return OneIndex.derived(rates.oneIndex(age, year), ScaledBasis.this::scaled);
      }

      @Override
      public void integratedHazard(int age, int year, double[] out) {
        rates.integratedHazard(age, year, out);
        double factor = factor(age, year);
        if (ofHazard) {
          Arrays.setAll(out, i -> Double.isInfinite(out[i]) ? out[i] : factor * out[i]);
        } else {
          Arrays.setAll(out, i -> timesQ(out[i], factor));
        }
      }

      @Override
      public void m(int age, int year, double[] out) {
        if (ofHazard) {
          rates.m(age, year, out);
          double factor = factor(age, year);
          Arrays.setAll(out, i -> factor * out[i]);
        } else {
          PathRates.super.m(age, year, out);
        }
      }

      @Override
      public void q(int age, int year, double[] out) {
        if (ofHazard) {
          PathRates.super.q(age, year, out);
        } else {
          rates.q(age, year, out);
          double factor = factor(age, year);
          Arrays.setAll(out, i -> out[i] == 1 ? 1 : Math.min(1, factor * out[i]));
        }
      }

      @Override
      public LexisSquare exact(int age, int year, int paths) {
        LexisSquare square = rates.exact(age, year, paths);
        double factor = factor(age, year);
        return new LexisSquare() {
          @Override
          public double hazard(int path, double at) {
            return factor * square.hazard(path, at);
          }

          @Override
          public double integrated(int path, double from, double to) {
            double integrated = square.integrated(path, from, to);
            return Double.isInfinite(integrated) ? integrated : factor * integrated;
          }
        };
      }
    };
  }

  @Override
  public String description() {
    return source.description() + ", with " + (ofHazard ? "the hazard" : "q") + " times " + factors;
  }
}

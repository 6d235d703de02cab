package org.mortlang.internal.law;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Range;

/**
 * A hazard that is read at very many ages. In each year of age, its integral and its logarithm are
 * replaced by polynomials if those agree with it to eleven digits, which costs a tenth of the
 * exponentials. Other years, such as the one in which a law ends, are worked out directly.
 */
final class HazardTable {
  private static final int NODES = 8;
  private static final double TOLERANCE = 1e-11;

  /** Just before a birthday, since a hazard may step there. */
  private static final double LAST = 1 - 1e-12;

  private static final double[] CHECKED = {0, 0.5, LAST};

  /** Chebyshev's nodes between −1 and 1, which stand for the start and the end of the year. */
  private static final double[] POINTS =
      IntStream.range(0, NODES).mapToDouble(i -> -Math.cos(Math.PI * (i + 0.5) / NODES)).toArray();

  private final Hazard hazard;
  private final int first;
  private final double[] before;
  private final double[] @Nullable [] integrals;
  private final double[] @Nullable [] logarithms;

  HazardTable(Hazard hazard, Range ages) {
    this.hazard = hazard;
    this.first = ages.first();
    this.before = new double[ages.size()];
    this.integrals = new double[ages.size()][];
    this.logarithms = new double[ages.size()][];
    for (int year = 0; year < before.length; year++) {
      int age = first + year;
      double whole = hazard.integrated(age, 1);
      if (year + 1 < before.length) {
        before[year + 1] = before[year] + whole;
      }
      integrals[year] = polynomial(share -> hazard.integrated(age, share), whole);
      logarithms[year] = polynomial(share -> Math.log(hazard.at(age + share)), 1);
    }
  }

  /** The coefficients from the constant up, or null if they do not agree with the function. */
  private static double @Nullable [] polynomial(DoubleUnaryOperator function, double size) {
    if (!Double.isFinite(size)) {
      return null;
    }
    double[] values =
        Arrays.stream(POINTS).map(point -> function.applyAsDouble((point + 1) / 2)).toArray();
    double[] coefficients = new PolynomialFunctionLagrangeForm(POINTS, values).getCoefficients();
    for (double share : CHECKED) {
      // A script's law may have no value at birth itself.
      double near = Math.max(share, 1e-12);
      if (!(Math.abs(value(coefficients, near) - function.applyAsDouble(near))
          <= TOLERANCE * size)) {
        return null;
      }
    }
    return coefficients;
  }

  private static double value(double[] coefficients, double share) {
    double point = 2 * share - 1;
    double sum = 0;
    for (int i = NODES - 1; i >= 0; i--) {
      sum = sum * point + coefficients[i];
    }
    return sum;
  }

  /** The hazard integrated from the first age to an age within or at the end of a year of age. */
  double integral(int year, double age) {
    double[] coefficients = integrals[year - first];
    return before[year - first]
        + (coefficients != null
            ? value(coefficients, age - year)
            : hazard.integrated(year, age - year));
  }

  double logarithm(int year, double age) {
    double[] coefficients = logarithms[year - first];
    return coefficients != null
        ? value(coefficients, age - year)
        : Math.log(hazard.at(Math.min(age, year + LAST)));
  }
}

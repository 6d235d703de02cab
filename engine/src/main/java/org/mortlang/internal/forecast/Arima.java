package org.mortlang.internal.forecast;

import java.io.Serializable;

/**
 * The order of an ARIMA process.
 *
 * @param hasConstant whether it has a mean if d is 0, or a drift if d is 1
 */
public record Arima(int p, int d, int q, boolean hasConstant) implements Serializable {
  public static final Arima RANDOM_WALK = new Arima(0, 1, 0);
  public static final Arima WITHOUT_DRIFT = new Arima(0, 1, 0, false);

  /** Differenced twice it has no constant, which would be a trend that speeds up for ever. */
  public Arima(int p, int d, int q) {
    this(p, d, q, d < 2);
  }

  /** What the sum of squared shocks is divided by. */
  public enum Variance {
    /** The steps seen, less the coefficients. */
    UNBIASED,
    /** The steps seen. */
    MOMENTS
  }

  int coefficients() {
    return p + q + (hasConstant ? 1 : 0);
  }

  @Override
  public String toString() {
    if (equals(RANDOM_WALK)) {
      return "a random walk with drift";
    }
    if (equals(WITHOUT_DRIFT)) {
      return "a random walk without drift";
    }
    String constant =
        switch (d) {
          case 0 -> " with a mean";
          case 1 -> " with drift";
          default -> "";
        };
    return "ARIMA(%s, %s, %s)%s".formatted(p, d, q, hasConstant ? constant : "");
  }
}

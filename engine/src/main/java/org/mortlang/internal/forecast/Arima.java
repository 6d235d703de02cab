package org.mortlang.internal.forecast;

import java.io.Serializable;

/**
 * The order of an ARIMA process. It has a mean if d is 0 and a drift if d is 1; differenced twice,
 * it has neither, since that would be a trend that speeds up for ever.
 */
public record Arima(int p, int d, int q) implements Serializable {
  public static final Arima RANDOM_WALK = new Arima(0, 1, 0);

  /** What the sum of squared shocks is divided by. */
  public enum Variance {
    /** The steps seen, less the coefficients. */
    UNBIASED,
    /** The steps seen. */
    MOMENTS
  }

  int coefficients() {
    return p + q + (d < 2 ? 1 : 0);
  }

  @Override
  public String toString() {
    if (equals(RANDOM_WALK)) {
      return "a random walk with drift";
    }
    String constant =
        switch (d) {
          case 0 -> " with a mean";
          case 1 -> " with drift";
          default -> "";
        };
    return "ARIMA(%s, %s, %s)%s".formatted(p, d, q, constant);
  }
}

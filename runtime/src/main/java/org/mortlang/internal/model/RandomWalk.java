package org.mortlang.internal.model;

/** An index that moves each year by its drift plus sigma times a standard normal draw. */
public record RandomWalk(double drift, double sigma) {
  /** What the sum of squared steps is divided by. */
  public enum Variance {
    /** The number of steps seen, less one. */
    UNBIASED,
    /** The number of steps seen. */
    MOMENTS
  }

  /** A move across a gap of g years has mean g·drift and variance g·σ², and is seen once. */
  static RandomWalk fit(int[] years, double[] index, Variance variance) {
    int steps = years.length - 1;
    double drift = (index[steps] - index[0]) / (years[steps] - years[0]);
    double squares = 0;
    for (int t = 0; t < steps; t++) {
      int gap = years[t + 1] - years[t];
      double surprise = index[t + 1] - index[t] - gap * drift;
      squares += surprise * surprise / gap;
    }
    return new RandomWalk(
        drift, Math.sqrt(squares / (variance == Variance.UNBIASED ? steps - 1 : steps)));
  }
}

package org.mortlang.internal.basis;

/**
 * How deaths fall within a year of age. A stretch runs between two fractions of that year, whose
 * integrated hazard is {@code force}.
 */
public enum WithinYear {
  /** Deaths are spread evenly: l is a straight line. */
  UDD {
    @Override
    public double survival(double force, double from, double to) {
      double q = -Math.expm1(-force);
      return (1 - to * q) / (1 - from * q);
    }

    @Override
    public double lived(double force, double from, double to) {
      return (to - from) * (1 + survival(force, from, to)) / 2;
    }
  },

  CONSTANT_FORCE {
    @Override
    public double survival(double force, double from, double to) {
      return Math.exp(-force * (to - from));
    }

    @Override
    public double lived(double force, double from, double to) {
      return force == 0 ? to - from : -Math.expm1(-force * (to - from)) / force;
    }
  },

  /** 1/l is a straight line. */
  BALDUCCI {
    @Override
    public double survival(double force, double from, double to) {
      double p = Math.exp(-force);
      return (p + from * (1 - p)) / (p + to * (1 - p));
    }

    @Override
    public double lived(double force, double from, double to) {
      double q = -Math.expm1(-force);
      double start = Math.exp(-force) + from * q;
      if (q == 0 || start == 0) {
        return q == 0 ? to - from : 0;
      }
      return start / q * Math.log1p((to - from) * q / start);
    }
  };

  /** The chance that someone alive at the start of the stretch is alive at its end. */
  public abstract double survival(double force, double from, double to);

  /** The time that someone alive at the start of the stretch can expect to live in it. */
  public abstract double lived(double force, double from, double to);
}

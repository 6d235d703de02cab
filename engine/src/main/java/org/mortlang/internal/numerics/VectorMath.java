package org.mortlang.internal.numerics;

/**
 * exp and log of whole arrays, within two units of the last place, and with the same bits on every
 * machine. Each loop is kept short and free of branches, or the JIT would not vectorise it. It
 * holds scratch space, so it is for one thread's use.
 */
public final class VectorMath {
  /** Adding it rounds a number, and leaves that integer in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** ln 2 in two parts, the first so short that its multiples are exact. */
  private static final double LN2_HEAD = 0x1.62e42feep-1;

  private static final double LN2_TAIL = 0x1.a39ef35793c76p-33;
  private static final double PER_LN2 = 1 / (LN2_HEAD + LN2_TAIL);
  private static final long ROOT_OF_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

  private double[] power = {};
  private double[] rest = {};
  private double[] ratio = {};
  private double[] sum = {};
  private double[] lost = {};
  private double[] spare = {};

  private void prepare(int size) {
    if (sum.length != size) {
      power = new double[size];
      rest = new double[size];
      ratio = new double[size];
      sum = new double[size];
    }
  }

  /** An array for the caller's own use, until it asks again. */
  public double[] spare(int size) {
    if (spare.length != size) {
      spare = new double[size];
    }
    return spare;
  }

  /** Replaces each x by eˣ = 2ᵏ·eʳ, where |r| ≤ ln 2 / 2 and Taylor's series ends at r¹³. */
  public void exp(double[] x) {
    prepare(x.length);
    reduce(x, power, rest);
    expHigh(rest, sum);
    expMiddle(rest, sum);
    expLow(rest, sum);
    scale(x, power, sum);
  }

  private static void reduce(double[] x, double[] power, double[] rest) {
    for (int i = 0; i < x.length; i++) {
      double rounded = x[i] * PER_LN2 + ROUNDER;
      double k = rounded - ROUNDER;
      rest[i] = x[i] - k * LN2_HEAD - k * LN2_TAIL;
      power[i] = rounded;
    }
  }

  private static void expHigh(double[] rest, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      double r = rest[i];
      sum[i] =
          ((((r * (1.0 / 6_227_020_800L) + 1.0 / 479_001_600) * r + 1.0 / 39_916_800) * r
                      + 1.0 / 3_628_800)
                  * r
              + 1.0 / 362_880);
    }
  }

  private static void expMiddle(double[] rest, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      double r = rest[i];
      sum[i] =
          ((((sum[i] * r + 1.0 / 40_320) * r + 1.0 / 5_040) * r + 1.0 / 720) * r + 1.0 / 120) * r;
    }
  }

  private static void expLow(double[] rest, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      double r = rest[i];
      sum[i] = ((((sum[i] + 1.0 / 24) * r + 1.0 / 6) * r + 0.5) * r + 1) * r + 1;
    }
  }

  private static void scale(double[] x, double[] power, double[] sum) {
    for (int i = 0; i < x.length; i++) {
      x[i] =
          Math.abs(x[i]) < 700
              ? sum[i]
                  * Double.longBitsToDouble((Double.doubleToRawLongBits(power[i]) + 1023) << 52)
              : StrictMath.exp(x[i]);
    }
  }

  /**
   * Replaces each x = 2ᵏ·m by k·ln 2 + 2·artanh(z), where z = (m − 1) / (m + 1) and |z| < 0.172.
   */
  public void log(double[] x) {
    prepare(x.length);
    split(x, power, rest);
    ratio(rest, ratio);
    logHigh(ratio, sum);
    logLow(ratio, sum);
    correct(rest, ratio, sum);
    for (int i = 0; i < x.length; i++) {
      x[i] =
          x[i] >= Double.MIN_NORMAL && x[i] <= Double.MAX_VALUE
              ? power[i] * LN2_HEAD + (sum[i] + power[i] * LN2_TAIL)
              : StrictMath.log(x[i]);
    }
  }

  private static void split(double[] x, double[] power, double[] rest) {
    for (int i = 0; i < x.length; i++) {
      long bits = Double.doubleToRawLongBits(x[i]);
      long k = (bits - ROOT_OF_HALF) >> 52;
      power[i] = (int) k;
      rest[i] = Double.longBitsToDouble(bits - (k << 52)) - 1;
    }
  }

  private static void ratio(double[] rest, double[] ratio) {
    for (int i = 0; i < rest.length; i++) {
      ratio[i] = rest[i] / (rest[i] + 2);
    }
  }

  private static void logHigh(double[] ratio, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      double s = ratio[i] * ratio[i];
      sum[i] = (((s * (2.0 / 21) + 2.0 / 19) * s + 2.0 / 17) * s + 2.0 / 15) * s + 2.0 / 13;
    }
  }

  private static void logLow(double[] ratio, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      double s = ratio[i] * ratio[i];
      sum[i] = (((sum[i] * s + 2.0 / 11) * s + 2.0 / 9) * s + 2.0 / 7) * s + 2.0 / 5;
    }
  }

  /** The first term, 2z, is taken as f − z·f, in which f = m − 1 is exact. */
  private static void correct(double[] rest, double[] ratio, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      double s = ratio[i] * ratio[i];
      sum[i] = rest[i] - ratio[i] * (rest[i] - (sum[i] * s + 2.0 / 3) * s);
    }
  }

  /** Replaces each x by ln(1 + x). */
  public void log1p(double[] x) {
    if (lost.length != x.length) {
      lost = new double[x.length];
    }
    addOne(x, lost);
    log(x);
    add(x, 1, lost);
  }

  /** Keeps the rounding error of 1 + x, times the derivative of the logarithm, to be added back. */
  private static void addOne(double[] x, double[] lost) {
    for (int i = 0; i < x.length; i++) {
      double small = Math.min(x[i], 0x1p52);
      lost[i] = (small - ((1 + small) - 1)) / (1 + small);
      x[i] += 1;
    }
  }

  /** Adds a multiple of the values to the sum. */
  public static void add(double[] sum, double weight, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * values[i];
    }
  }
}

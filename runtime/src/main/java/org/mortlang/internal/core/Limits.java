package org.mortlang.internal.core;

/** The sizes past which input is refused. The manual states each of them. */
public final class Limits {
  public static final int VALUES = 50_000_000;
  public static final int AGE = 1_000;
  public static final int YEAR = 9_999;
  public static final int LIFETIME_YEARS = 100_000;
  public static final int CALL_DEPTH = 10_000;
  public static final int CELLS = 20_000_000;
  public static final int FILE_BYTES = 256 << 20;

  private Limits() {}

  /** The size as an int, if a value may hold that many numbers. */
  public static int size(double count) {
    if (count > VALUES) {
      throw new MortException(
          "This would hold %s numbers, and the limit is %s."
              .formatted(Numbers.grouped(count), Numbers.grouped(VALUES)),
          "Use a shorter range, or work in parts.");
    }
    return (int) count;
  }
}

package org.mortlang.internal.core;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** The sizes past which input is refused. The manual states each of them. */
public final class Limits {
  public static final int VALUES = 50_000_000;
  public static final int AGE = 1_000;
  public static final int YEAR = 9_999;
  public static final int LIFETIME_YEARS = 100_000;
  public static final int CALL_DEPTH = 10_000;
  public static final int NESTING = 200;
  public static final int PARTS = 10_000;
  public static final int STATES = 60;
  public static final int CURVE_TERMS = 200;
  public static final int SOURCES = 200;
  public static final int CELLS = 20_000_000;
  public static final int NUMBERS_ACROSS = 3_000_000;
  public static final int FILE_BYTES = 256 << 20;

  private Limits() {}

  /** The size as an int, if a value may hold that many numbers. */
  public static int size(double count) {
    return size(count, VALUES);
  }

  public static int size(double count, int limit) {
    if (count > limit) {
      throw new UserError(
          "This would hold %s numbers, and the limit is %s."
              .formatted(Numbers.grouped(count), Numbers.grouped(limit)),
          "Use a shorter range, or work in parts.");
    }
    return (int) count;
  }

  public static void nesting(int depth) {
    if (depth > NESTING) {
      throw new UserError(
          "Lists and records are nested more than " + NESTING + " deep, which is the limit.",
          "Build a flat list, as with [f(x) for x in xs].");
    }
  }

  /** All of a file, unless it is too large, whatever size it claims. */
  public static byte[] content(Path file, long claimed, InputStream in) throws IOException {
    byte[] content = claimed > FILE_BYTES ? null : in.readNBytes(FILE_BYTES + 1);
    if (content == null || content.length > FILE_BYTES) {
      throw new UserError(
          file + " is larger than the limit of " + (FILE_BYTES >> 20) + " MB.",
          "Split it into smaller files.");
    }
    return content;
  }
}

package org.mortlang.internal.excel.edit;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.excel.formula.FormulaTexts;
import org.mortlang.internal.excel.write.CellBlock;
import org.mortlang.internal.excel.write.NewCell;

/**
 * Checksums of a block of cells: one for each cell, or in a large block for each run of cells in a
 * column. A number counts by its bits, and sums are compared with some slack, because LibreOffice
 * saves only 15 digits.
 */
final class Checksums {
  /** A prime below 2³⁶ that lies far from any simple multiple of a power of two. */
  private static final long MODULUS = 61_803_398_903L;

  /** Rounding to 15 digits changes a number by at most 45 in its last place. */
  private static final int SLACK = 64;

  private static final int MOST = 10_000;
  private static final int WEIGHTS = 16;
  private static final int LETTERS = 6;
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

  final int height;
  final int width;

  /** How many rows share a checksum. */
  final int run;

  private final long[] sums;

  Checksums(Area area) {
    this.height = area.bottom() - area.top() + 1;
    this.width = area.right() - area.left() + 1;
    this.run = ceiling(height, Math.max(1, MOST / width));
    this.sums = new long[ceiling(height, run) * width];
  }

  private static int ceiling(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  static Checksums of(CellBlock block, Monitor monitor) {
    Area area = block.area();
    Checksums sums = new Checksums(area);
    for (int row = 0; row < sums.height; row++) {
      monitor.checkCancelled();
      for (int column = 0; column < sums.width; column++) {
        NewCell cell = block.at(area.top() + row, area.left() + column);
        if (cell != null) {
          sums.add(row, column, digest(content(cell), area));
        }
      }
    }
    return sums;
  }

  static Object content(NewCell cell) {
    return cell.formula().isEmpty() ? cell.value() : new StoredCell.Formula(cell.formula());
  }

  /** Of one cell in an area; 0 stands for an empty one. */
  static long digest(Object content, Area area) {
    if (content instanceof Boolean truth) {
      return digest(truth ? 1.0 : 0.0, area);
    }
    if (content instanceof Double number) {
      if (!Double.isFinite(number)) {
        return digest("#NUM!", area);
      }
      // Excel has no negative zero, and nothing between zero and the least normal number.
      double plain = Math.abs(number) < Double.MIN_NORMAL ? 0 : number;
      return Math.floorMod(Double.doubleToLongBits(plain) + MODULUS / 3, MODULUS);
    }
    String text =
        content instanceof StoredCell.Formula formula
            ? "=" + FormulaTexts.normalised(formula.text(), area)
            : content.toString();
    long hash = 0;
    for (int i = 0; i < text.length(); i++) {
      // Programs differ in how they save line ends and other control characters.
      if (text.charAt(i) >= ' ') {
        hash = (hash + text.charAt(i)) * 0x9E3779B97F4A7C15L;
        hash ^= hash >>> 29;
      }
    }
    return Math.floorMod(hash, MODULUS);
  }

  void add(int row, int column, long digest) {
    int at = row / run * width + column;
    // The weight tells when cells of a run have changed places.
    sums[at] = (sums[at] + digest * (1 + row % run % WEIGHTS)) % MODULUS;
  }

  long get(int row, int column) {
    return sums[row / run * width + column];
  }

  int filled(int row) {
    return (int) IntStream.range(0, width).filter(column -> get(row, column) != 0).count();
  }

  boolean matches(int row, int column, long sum) {
    long difference = Math.abs(get(row, column) - sum);
    return Math.min(difference, MODULUS - difference)
        <= (long) SLACK * run * Math.min(run, WEIGHTS);
  }

  /** Null if the text is not that of an area of this size. */
  static @Nullable Checksums parse(Area area, String text) {
    Checksums parsed = new Checksums(area);
    if (text.length() != LETTERS * parsed.sums.length) {
      return null;
    }
    for (int i = 0; i < text.length(); i++) {
      parsed.sums[i / LETTERS] = parsed.sums[i / LETTERS] * 64 + DIGITS.indexOf(text.charAt(i));
    }
    return parsed;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (long sum : sums) {
      for (int i = LETTERS - 1; i >= 0; i--) {
        text.append(DIGITS.charAt((int) (sum >> (6 * i)) & 63));
      }
    }
    return text.toString();
  }
}

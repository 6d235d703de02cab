package org.mortlang.internal.data;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/** Evenly spaced numbers and running totals. */
public final class Sequences {
  private Sequences() {}

  /** The numbers from + i·step, up to and including {@code to}. */
  public static Column range(double from, double to, double step, Monitor monitor) {
    int size = monitor.size(Math.max(0, Math.floor((to - from) / step + 1e-9) + 1));
    if (Numbers.isWhole(from) && Numbers.isWhole(step)) {
      return Column.of(Column.Kind.RANGE, size, i -> from + i * step + 0.0);
    }
    // Rounding to the step's decimals gives 0.3 where adding would give 0.30000000000000004.
    int decimals = Math.max(BigDecimal.valueOf(from).scale(), BigDecimal.valueOf(step).scale());
    double unit = Math.pow(10, Math.max(0, decimals));
    boolean exact = Math.max(Math.abs(from), Math.abs(to)) * unit < 1e15 && decimals < 15;
    return Column.of(
        Column.Kind.RANGE,
        size,
        i -> (exact ? Math.rint((from + i * step) * unit) / unit : from + i * step) + 0.0);
  }

  /** Each number plus all before it, in the same shape. */
  public static Numeric runningTotal(Numeric numbers) {
    return running(numbers, Double::sum, "total");
  }

  /** Each number times all before it, in the same shape. */
  public static Numeric runningProduct(Numeric numbers) {
    return running(numbers, (before, next) -> before * next + 0.0, "product");
  }

  private static Numeric running(Numeric numbers, DoubleBinaryOperator step, String name) {
    double[] totals = numbers.cells().numbers().clone();
    for (int i = 1; i < totals.length; i++) {
      totals[i] = step.applyAsDouble(totals[i - 1], totals[i]);
    }
    if (!Arrays.stream(totals).allMatch(Double::isFinite)) {
      throw new UserError(
          "The running " + name + " is too large to be a finite number.",
          "Scale the numbers down first.");
    }
    return numbers.withCells(Column.of(totals));
  }
}

package org.mortlang.internal.basis;

import java.util.Arrays;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;

/** The rates that can be read off a basis. */
public enum Rate {
  Q,
  M;

  /**
   * The rate on each of some squares, for every path; NaN where it is missing.
   *
   * @return a row for each square, with one number a path, or one number if there are no paths
   */
  public double[][] read(Basis basis, int[] ages, int[] years, Monitor monitor) {
    for (int i = 0; i < ages.length; i++) {
      requireWithin(basis, ages[i], years[i]);
    }
    int paths = Math.max(1, basis.paths());
    double[][] result = new double[ages.length][paths];
    Block.forEach(
        paths,
        "Simulating rates",
        monitor,
        block -> {
          Rates rates = basis.rates(block);
          double[] out = new double[block.size()];
          for (int i = 0; i < ages.length; i++) {
            if (this == Q) {
              rates.q(ages[i], years[i], out);
            } else {
              rates.m(ages[i], years[i], out);
            }
            if (Arrays.stream(out).anyMatch(Double::isInfinite)) {
              throw new MortException(
                  "The rate at age %s in %s is too large to hold.".formatted(ages[i], years[i]),
                  "The model's trend at that age rises without end; ask for an earlier year.");
            }
            System.arraycopy(out, 0, result[i], block.first(), out.length);
          }
        });
    return result;
  }

  /** Throws unless the basis says something about this square, if only that it is missing. */
  public static void requireWithin(Basis basis, int age, int year) {
    Stage stage = basis.stage(age, year);
    if (age > basis.ages().last() && stage != Stage.OPEN && stage != Stage.RATED) {
      throw new MortException(
          "The basis has ages %s, but the rate at age %s was asked for."
              .formatted(basis.ages(), age),
          stage == Stage.BEYOND
              ? "Extend it to higher ages with close(…)."
              : "Nobody lives to that age on this basis.");
    }
  }
}

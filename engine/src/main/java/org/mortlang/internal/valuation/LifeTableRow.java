package org.mortlang.internal.valuation;

import java.util.List;

/**
 * One age or age group of a life table, for one person who enters it.
 *
 * @param width the years in it; infinite for an open group
 * @param m the central rate, or NaN
 * @param q the chance of dying in it
 * @param lived the years that the person can expect to live in it: L/l
 */
public record LifeTableRow(int age, double width, double m, double q, double lived) {

  public static LifeTableRow open(int age, double m, double lived) {
    return new LifeTableRow(age, Double.POSITIVE_INFINITY, m, 1, lived);
  }

  public boolean isOpen() {
    return Double.isInfinite(width);
  }

  /** The expectancy at the start of each row, and a 0 after the last: e = L/l + (1 − q)·e′. */
  public static double[] expectancies(List<LifeTableRow> rows) {
    double[] expectancies = new double[rows.size() + 1];
    for (int i = rows.size() - 1; i >= 0; i--) {
      expectancies[i] = rows.get(i).lived + (1 - rows.get(i).q) * expectancies[i + 1];
    }
    return expectancies;
  }
}

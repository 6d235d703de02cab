package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.BasisRules;
import org.mortlang.internal.basis.RateKind;
import org.mortlang.internal.core.Monitor;

/** Reads one rate off a basis for many lives, each from the select or cohort table it follows. */
public final class RateQuery {
  private final RateKind rate;
  private final Basis basis;
  private final Cases cases;
  private final Monitor monitor;

  /** The age, the year and the age at selection of each case, counted from 0. */
  public record Cases(
      int count,
      IntToDoubleFunction age,
      IntToDoubleFunction year,
      IntToDoubleFunction selectedAt) {}

  private RateQuery(RateKind rate, Basis basis, Cases cases, Monitor monitor) {
    this.rate = rate;
    this.basis = basis;
    this.cases = cases;
    this.monitor = monitor;
  }

  /** Checks all cases now, because the rates of large paths are read only when they are used. */
  public static RateQuery of(RateKind rate, Basis basis, Cases cases, Monitor monitor) {
    RateQuery query = new RateQuery(rate, basis, cases, monitor);
    for (int i = 0; i < cases.count; i++) {
      RateKind.requireWithin(
          query.tableOf(i), (int) cases.age.applyAsDouble(i), (int) cases.year.applyAsDouble(i));
    }
    return query;
  }

  /** A row for each of these cases, with one number a path, or one number if there are no paths. */
  public double[][] read(int... positions) {
    if (!basis.isSelect() && !basis.hasGenerations()) {
      return readFrom(basis, positions);
    }
    return Arrays.stream(positions)
        .mapToObj(i -> readFrom(tableOf(i), i)[0])
        .toArray(double[][]::new);
  }

  private double[][] readFrom(Basis table, int... positions) {
    return rate.read(
        table,
        Arrays.stream(positions).mapToDouble(cases.age).toArray(),
        Arrays.stream(positions).mapToDouble(cases.year).toArray(),
        monitor);
  }

  private Basis tableOf(int position) {
    monitor.checkCancelled();
    double age = cases.age.applyAsDouble(position);
    double selectedAt = cases.selectedAt.applyAsDouble(position);
    BasisRules.requireSelectedBefore(selectedAt, age);
    return new Life.SubTable((int) selectedAt, Life.born(age, cases.year.applyAsDouble(position)))
        .of(basis);
  }
}

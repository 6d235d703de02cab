package org.mortlang.internal.valuation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.RowErrors;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.RowGroups;
import org.mortlang.internal.data.Table;

/** Policies to be valued: a measure on some lives, where any number may differ by policy. */
public final class Portfolio {
  private final ValuationMeasure measure;
  private final Policyholders lives;
  private final boolean byRow;

  /** The numbers that differ by policy. */
  private final List<PerPolicy> columns;

  private final int size;
  private final int paths;
  private final Valuer valuer;

  private Portfolio(
      ValuationMeasure measure,
      Policyholders lives,
      Interest interest,
      boolean byRow,
      Monitor monitor) {
    this.measure = measure;
    this.lives = lives;
    this.byRow = byRow;
    this.columns =
        Stream.concat(lives.numbers(), measure.numbers())
            .filter(PerPolicy::listed)
            .distinct()
            .toList();
    this.size = sharedSize(columns, lives.groups());
    this.paths = Basis.sharedPaths(lives.groups().bases());
    this.valuer = new Valuer(paths, interest, monitor);
  }

  /**
   * Throws unless all columns have one length, and all scenarios one number of paths.
   *
   * @param byRow whether one error lists all bad policies by row; if not, the first fault is thrown
   *     as it is
   */
  public static Portfolio of(
      ValuationMeasure measure,
      Policyholders lives,
      Interest interest,
      boolean byRow,
      Monitor monitor) {
    if (lives.areOne()) {
      SuspectInputs.warnOfSeries(measure, monitor);
    }
    return new Portfolio(measure, lives, interest, byRow, monitor);
  }

  private static int sharedSize(List<PerPolicy> columns, BasisGroups groups) {
    int size = columns.isEmpty() ? groups.size() : columns.get(0).numbers().size();
    columns.forEach(column -> ListValue.requireSameSize(size, column.numbers().size()));
    if (groups.listed()) {
      ListValue.requireSameSize(size, groups.size());
    }
    return size;
  }

  /** The number of paths, or 0 if no basis is random. */
  public int paths() {
    return paths;
  }

  /** A row for each of these policies, with one number a path, or one if there are no paths. */
  public double[][] each(int... policies) {
    return valuer.each(book(policies));
  }

  /** The sum of all policies on each path. */
  public double[] total() {
    return valuer.total(book());
  }

  /** Brings out every error and warning, without going through all paths. */
  public void validate() {
    valuer.validateOnFirstPath(book());
  }

  /**
   * The table of a portfolio whose measure is {@link CashFlows}.
   *
   * @param total whether several policies may be added up
   */
  public Table cashFlows(boolean total) {
    if (paths > 0) {
      throw new ArgumentException(
          "contract",
          "One table cannot hold the cash flows of every path.",
          "Take them on the fit, which is the central forecast.");
    }
    if (size > 1 && !total) {
      throw new ArgumentException(
          "contract",
          "One table cannot hold the cash flows of several policies apart.",
          "Add `total: true` for their sum.");
    }
    return valuer.cashflows(book());
  }

  private ModelPoints book() {
    return book(IntStream.range(0, size).toArray());
  }

  private ModelPoints book(int[] policies) {
    RowErrors faults = byRow ? new RowErrors("policy", "policies") : null;
    checkNumbers(policies, faults);
    if (faults != null) {
      checkLivesOfBadPolicies(policies, faults);
    }
    PerPolicy amount = measure.size().orElse(null);
    return new ModelPoints(
        RowGroups.firsts(policies.length, keys(policies, amount)),
        i -> amount == null ? 1 : amount.get(policies[i]),
        (i, sink) -> measure.units(policies[i], lives.insured(policies[i]), sink),
        faults);
  }

  private void checkNumbers(int[] policies, @Nullable RowErrors faults) {
    for (PerPolicy column : columns) {
      // Only a policy with a second life needs a second age, so that is checked with the lives.
      if (column.equals(lives.secondAge())) {
        continue;
      }
      for (int i = 0; i < policies.length; i++) {
        if (Double.isNaN(column.get(policies[i]))) {
          UserError fault = column.fault().apply(policies[i]);
          if (faults == null) {
            throw fault;
          }
          faults.add(i, fault.getMessage(), fault.hint());
        }
      }
    }
  }

  /** A policy with a bad number is never valued, so a bad group would otherwise go unreported. */
  private void checkLivesOfBadPolicies(int[] policies, RowErrors faults) {
    for (int i = 0; lives.groups().isNamed() && i < policies.length; i++) {
      try {
        if (faults.has(i)) {
          lives.insured(policies[i]);
        }
      } catch (UserError e) {
        faults.add(i, e.getMessage(), e.hint());
      }
    }
  }

  /** Everything but the amount in which policies may differ. Those that agree are valued once. */
  private List<IntToDoubleFunction> keys(int[] policies, @Nullable PerPolicy amount) {
    List<IntToDoubleFunction> keys = new ArrayList<>();
    for (PerPolicy column : columns) {
      if (!column.equals(amount)) {
        keys.add(i -> column.get(policies[i]));
      }
    }
    if (lives.groups().listed()) {
      Map<Object, Integer> codes = new HashMap<>();
      keys.add(i -> codes.computeIfAbsent(lives.groups().name(policies[i]), name -> codes.size()));
    }
    return keys;
  }
}

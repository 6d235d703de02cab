package org.mortlang.internal.basis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.RowErrors;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.RowPlaces;
import org.mortlang.internal.data.Table;

/** Proportional hazards: a life's force of death is its basis's times e^(Σ β·z). */
public record RiskEffects(List<Factor> factors) implements Serializable {
  private static final double Z_95 = 1.959963984540054;

  /**
   * The effects of one factor.
   *
   * @param levels the reference and then the others; empty for a number, which has one effect
   * @param logRatios β for each level but the reference
   * @param errors their standard errors, NaN where they are not known
   */
  public record Factor(String name, List<String> levels, double[] logRatios, double[] errors)
      implements Serializable {
    private double effect(ListValue items, int row) {
      Object item = items.itemOrNull(row);
      if (item == null) {
        throw new UserError("Its `" + name + "` is missing.", "Fill gaps with if_missing(…).");
      }
      if (levels.isEmpty() && item instanceof Double number) {
        return logRatios[0] * number;
      }
      int level = levels.indexOf(levelName(item));
      if (level < 0) {
        throw new UserError(
            "The fit has no level %s of `%s`.".formatted(items.literal(row), name),
            levels.isEmpty()
                ? "`" + name + "` is a number."
                : "Its levels are " + Words.choices(levels) + ".");
      }
      return level == 0 ? 0 : logRatios[level - 1];
    }
  }

  /** The name of the level that an item stands for. */
  public static String levelName(Object item) {
    return item instanceof Double number ? Numbers.exact(number) : item.toString();
  }

  public List<String> names() {
    return factors.stream().map(Factor::name).toList();
  }

  /**
   * Each row's multiple of the hazard.
   *
   * @param columns gives a factor's levels by its name: one a row, or one for all
   */
  public Column relativeRisks(Function<String, ListValue> columns) {
    List<ListValue> given = names().stream().map(columns).toList();
    int rows =
        given.stream().mapToInt(ListValue::size).filter(size -> size != 1).findFirst().orElse(1);
    given.stream()
        .filter(list -> list.size() != 1)
        .forEach(list -> ListValue.requireSameSize(rows, list.size()));
    RowErrors errors = new RowErrors(RowPlaces.rowsOf(given), "rows");
    double[] risks = new double[rows];
    for (int row = 0; row < rows; row++) {
      try {
        double sum = 0;
        for (int i = 0; i < given.size(); i++) {
          sum += factors.get(i).effect(given.get(i), given.get(i).size() == 1 ? 0 : row);
        }
        risks[row] = Math.exp(sum);
        if (risks[row] == 0 || Double.isInfinite(risks[row])) {
          errors.add(
              row,
              "Its relative risk is beyond all bounds.",
              "Give numbers in the unit that was fitted.");
        }
      } catch (UserError e) {
        errors.add(row, e.getMessage(), e.hint());
      }
    }
    errors.throwIfAny();
    return Column.of(risks);
  }

  /** Such as `sex "F" and pension 0`. */
  public String reference() {
    return Words.list(
        factors.stream()
            .map(
                factor ->
                    factor.name
                        + " "
                        + (factor.levels.isEmpty() ? "0" : Words.quote(factor.levels.get(0))))
            .toList(),
        "and");
  }

  /** A row for each effect, with the 95% interval e^(β ± 1.96·se) of its ratio. */
  public Table table() {
    List<String> names = new ArrayList<>();
    List<String> levels = new ArrayList<>();
    for (Factor factor : factors) {
      names.addAll(Collections.nCopies(factor.logRatios.length, factor.name));
      levels.addAll(
          factor.levels.isEmpty()
              ? List.of("per unit")
              : factor.levels.subList(1, factor.levels.size()));
    }
    double[] logs =
        factors.stream().flatMapToDouble(factor -> Arrays.stream(factor.logRatios)).toArray();
    double[] errors =
        factors.stream().flatMapToDouble(factor -> Arrays.stream(factor.errors)).toArray();
    DoubleFunction<Column> ratios =
        z ->
            Column.of(
                Column.Kind.NUMBERS,
                logs.length,
                i -> {
                  double ratio = Math.exp(z == 0 ? logs[i] : logs[i] + z * errors[i]);
                  return Double.isFinite(ratio) ? ratio : Double.NaN;
                });
    Map<String, ListValue> columns = new LinkedHashMap<>();
    columns.put("factor", ListValue.of(names));
    columns.put("level", ListValue.of(levels));
    columns.put("log_ratio", Column.of(logs));
    columns.put("standard_error", Column.of(errors));
    columns.put("ratio", ratios.apply(0));
    columns.put("low", ratios.apply(-Z_95));
    columns.put("high", ratios.apply(Z_95));
    return new Table(columns, null, "", Table.Content.RATIOS);
  }
}

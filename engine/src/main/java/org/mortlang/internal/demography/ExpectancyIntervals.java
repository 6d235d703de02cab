package org.mortlang.internal.demography;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.SourceCells;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.statistics.Samples;
import org.mortlang.internal.valuation.LifeTableRow;

/**
 * Chiang's confidence intervals for life expectancy, e ± z·√var.
 *
 * <p>The variance at age x is the sum over the rows from x on of (l/lₓ)²·(n − a + e′)²·q²·(1 −
 * q)/D, where e′ is the next row's expectancy and D the row's deaths. The open group adds
 * (l/lₓ)²/(D·m²). Ages whose rates come from closing count as one open group, with their deaths and
 * m = 1/e.
 */
final class ExpectancyIntervals {
  private ExpectancyIntervals() {}

  static Table addTo(Table table, DemographicTable source, double confidence) {
    double z =
        new NormalDistribution(null, 0, 1).inverseCumulativeProbability((1 + confidence) / 2);
    double[] variances = variances(source);
    Column expectancies = (Column) requireNonNull(table.columns().get("ex"));
    Labels ages = requireNonNull(table.index());
    DoubleFunction<Column> bound =
        side ->
            Column.of(
                    Column.Kind.NUMBERS,
                    table.size(),
                    i -> Math.max(0, expectancies.get(i) + side * Math.sqrt(variances[i])))
                .placed(ages::place);
    Map<String, ListValue> columns = new LinkedHashMap<>(table.columns());
    columns.put("ex_low", bound.apply(-z));
    columns.put("ex_high", bound.apply(z));
    return new Table(columns, ages, "");
  }

  /** For each row; NaN within the ages that were closed. */
  private static double[] variances(DemographicTable source) {
    SourceCells cells = SourceCells.of(source.basis());
    if (cells == null || !(cells.data() instanceof Experience counts)) {
      throw new ArgumentException(
          "confidence",
          "An interval rests on the numbers of deaths, but this basis has only rates.",
          "Give deaths and exposures as they were loaded, or leave out `confidence`.");
    }
    IntToDoubleFunction deaths = cells.byAge(counts.deaths());
    IntToDoubleFunction rates = cells.byAge(counts.centralRates());
    List<LifeTableRow> rows = source.rows();
    double[] expectancies = LifeTableRow.expectancies(rows);
    int top = 0;
    while (top < rows.size()
        && !rows.get(top).isOpen()
        && rows.get(top).m() == rates.applyAsDouble(rows.get(top).age())) {
      top++;
    }
    double[] variances = Samples.filled(rows.size() + 1, Double.NaN);
    variances[top] =
        expectancies[top] == 0
            ? 0
            : Math.pow(expectancies[top], 2) / deathsFrom(rows.get(top).age(), deaths, counts);
    for (int i = top - 1; i >= 0; i--) {
      LifeTableRow row = rows.get(i);
      double dead = deaths.applyAsDouble(row.age());
      double p = 1 - row.q();
      // This is q·(n − a + e′), since L/l = n − (n − a)·q.
      double lost = row.width() - row.lived() + row.q() * expectancies[i + 1];
      variances[i] = p * p * variances[i + 1] + (dead > 0 ? lost * lost * p / dead : 0);
    }
    return variances;
  }

  private static double deathsFrom(int age, IntToDoubleFunction deaths, Experience counts) {
    double sum =
        IntStream.rangeClosed(age, counts.ages().last())
            .mapToDouble(deaths)
            .filter(dead -> dead > 0)
            .sum();
    if (sum == 0) {
      throw new ArgumentException(
          "confidence",
          "The data have no deaths from age %s on, so nothing says how sure the last expectancy is."
              .formatted(age),
          "End the data in an open group that has deaths, or leave out `confidence`.");
    }
    return sum;
  }
}

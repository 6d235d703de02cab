package org.mortlang.internal.demography;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.FractionalAgeAssumption;
import org.mortlang.internal.basis.GroupedBasis;
import org.mortlang.internal.basis.YearMappedBasis;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.valuation.LifeTableRow;
import org.mortlang.internal.valuation.LifeTables;

/**
 * A life table by single ages or by age groups, with a choice of how long those who die live.
 *
 * @param basis without years or paths, and with its age at selection chosen
 */
public record DemographicTable(Basis basis, List<LifeTableRow> rows) {

  /**
   * The table of any basis that is not random.
   *
   * @param year whose rates are taken; given exactly when the basis has years
   * @param selectedAt where the table of a select basis starts; its first age if null
   * @param ax if null, single ages keep the basis's rule, and groups take the file's or Chiang's
   */
  public static DemographicTable of(
      Basis basis,
      @Nullable Integer year,
      @Nullable Integer selectedAt,
      @Nullable YearsLived ax,
      Monitor monitor) {
    Basis period = LifeTables.period(basis, year, selectedAt);
    if (period instanceof YearMappedBasis mapped
        && mapped.kind() == YearMappedBasis.Kind.PERIOD
        && mapped.source() instanceof GroupedBasis grouped) {
      period = grouped.inYear(mapped.anchor());
    }
    if (period instanceof GroupedBasis grouped) {
      return new DemographicTable(
          grouped, AxRules.apply(ax, grouped, GroupRates.of(grouped, monitor), monitor));
    }
    int first = selectedAt == null ? LifeTables.firstAge(period) : selectedAt;
    Basis table = period.selectedAt(first);
    List<LifeTableRow> rows = LifeTables.rows(table, first, monitor);
    if (ax == null) {
      return new DemographicTable(table, rows);
    }
    // Where life is cut, nobody lives any part of the last year.
    int cut = rows.get(rows.size() - 1).lived() == 0 ? rows.size() - 1 : rows.size();
    List<GivenRates> given = rows.stream().limit(cut).map(row -> given(row, table)).toList();
    return new DemographicTable(
        table,
        Stream.concat(AxRules.apply(ax, table, given, monitor).stream(), rows.stream().skip(cut))
            .toList());
  }

  /** A basis with a constant force says what m is; any other says what q is, and perhaps m too. */
  private static GivenRates given(LifeTableRow row, Basis basis) {
    if (row.isOpen()) {
      return new GivenRates(row.age(), row.width(), row.m(), 1);
    }
    if (basis.withinYear() == FractionalAgeAssumption.CONSTANT_FORCE && !Double.isNaN(row.m())) {
      return new GivenRates(row.age(), 1, row.m(), Double.NaN);
    }
    boolean fromQ = Math.abs(Math.expm1(-row.m()) + row.q()) <= 1e-12 * row.q();
    return new GivenRates(row.age(), 1, fromQ ? Double.NaN : row.m(), row.q());
  }

  /** Its columns, from 100,000 lives; with a confidence level also ex_low and ex_high. */
  public Table table(@Nullable Double confidence) {
    Table table = LifeTables.tabulate(rows);
    return confidence == null ? table : ExpectancyIntervals.addTo(table, this, confidence);
  }
}

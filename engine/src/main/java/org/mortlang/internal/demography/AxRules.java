package org.mortlang.internal.demography;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Sex;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.valuation.LifeTableRow;

/** Completes the rows of a life table by one of the rules for the years lived. */
final class AxRules {
  private AxRules() {}

  /** Without a rule, it takes the file's own years if there are any, and else Chiang's. */
  static List<LifeTableRow> apply(
      @Nullable YearsLived ax, Basis basis, List<GivenRates> rows, Monitor monitor) {
    FileYears file = ax == null || ax == YearsLived.Rule.FILE ? FileYears.of(basis, rows) : null;
    if (file == null && ax == YearsLived.Rule.FILE) {
      throw new ArgumentException(
          "ax",
          "`ax: \"file\"` needs a loaded life table with the column Lx or ax, and this basis is"
              + " none.",
          "Say `ax: \"chiang\"` or `ax: \"hmd\"`, or give a series by age.");
    }
    Map<Integer, Double> chosen = Map.of();
    if (ax instanceof YearsLived.Given given) {
      chosen = byAge(given.years(), rows);
    } else if (ax == YearsLived.Rule.HMD && !rows.isEmpty() && rows.get(0).age() == 0) {
      chosen = Map.of(0, infants(rows.get(0), basis.sex(), monitor));
    }
    List<LifeTableRow> complete = new ArrayList<>();
    for (GivenRates row : rows) {
      LifeTableRow own = file == null ? null : file.row(row);
      if (own != null) {
        complete.add(own);
      } else if (row.isOpen()) {
        complete.add(LifeTableRow.open(row.age(), row.m(), 1 / row.m()));
      } else {
        double chiang = row.width() * (row.age() == 0 ? 0.1 : 0.5);
        complete.add(row.withYearsOfDying(chosen.getOrDefault(row.age(), chiang)));
      }
    }
    return complete;
  }

  private static double infants(GivenRates row, @Nullable Sex sex, Monitor monitor) {
    if (row.width() != 1) {
      throw new ArgumentException(
          "ax",
          "`ax: \"hmd\"` is a rule for the first year of life, which these data do not give by"
              + " itself.",
          "Say `ax: \"chiang\"`, or give a series by age.");
    }
    if (sex == null) {
      monitor.warn(
          "`ax: \"hmd\"` has a rule for girls and one for boys, and nothing says which these rates"
              + " are for, so it took the mean of the two; `load` takes the option `sex`.");
    }
    Sex rule = Objects.requireNonNullElse(sex, Sex.TOTAL);
    return Double.isNaN(row.m())
        ? InfantYears.ofChance(row.q(), rule)
        : InfantYears.ofRate(row.m(), rule);
  }

  /** A series's years for the rows that are not open. Those for ages outside the table are idle. */
  private static Map<Integer, Double> byAge(Series years, List<GivenRates> rows) {
    Map<Integer, Double> chosen = new HashMap<>();
    for (int i = 0; i < years.cells().size(); i++) {
      double age = years.labels().values().get(i);
      double a = years.cells().get(i);
      GivenRates row =
          rows.stream()
              .filter(each -> each.age() <= age && age < each.age() + each.width())
              .findFirst()
              .orElse(null);
      if (age < 0 || age > Limits.AGE || (row != null && row.age() != age)) {
        throw new ArgumentException(
            "ax",
            "`ax` has the label %s, at which no row of the table starts."
                .formatted(Numbers.plain(age)),
            "Label each number with the first age of its row, as in series([0, 1], [0.1, 1.5]).");
      }
      if (row == null || row.isOpen() || Double.isNaN(a)) {
        continue;
      }
      if (a < 0 || a > row.width()) {
        throw new ArgumentException(
            "ax",
            "`ax` is %s at age %s, but must lie from 0 to that row's width of %s."
                .formatted(Numbers.plain(a), row.age(), Numbers.plain(row.width())),
            "Give the years that those who die in a row live in it.");
      }
      chosen.put(row.age(), a);
    }
    return chosen;
  }
}

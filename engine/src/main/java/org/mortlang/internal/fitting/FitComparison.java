package org.mortlang.internal.fitting;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Table;

/** Compares fits by their information criteria. */
public final class FitComparison {
  private FitComparison() {}

  /**
   * A table of model, npar, loglik, aic and bic, where AIC = 2k − 2ℓ and BIC = k·ln n − 2ℓ. Warns
   * if the fits differ in their data or their likelihood.
   */
  public static Table of(List<String> names, List<GoodnessOfFit> fits, Monitor monitor) {
    if (fits.stream().anyMatch(fit -> !fit.isComparable(fits.get(0)))) {
      monitor.warn(
          "These fits differ in their data or their likelihood, so their AIC and BIC cannot be"
              + " compared; give all the same ages, years, `method` and `clip`.");
    }
    Function<ToDoubleFunction<GoodnessOfFit>, Column> column =
        figure -> Column.of(fits.stream().mapToDouble(figure).toArray());
    Map<String, ListValue> columns = new LinkedHashMap<>();
    columns.put("model", ListValue.of(names));
    columns.put("npar", column.apply(GoodnessOfFit::npar));
    columns.put("loglik", column.apply(fit -> fit.requireLikelihood().loglik()));
    columns.put("aic", column.apply(GoodnessOfFit::aic));
    columns.put("bic", column.apply(GoodnessOfFit::bic));
    return Table.of(columns);
  }
}

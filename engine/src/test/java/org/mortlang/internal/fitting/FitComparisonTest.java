package org.mortlang.internal.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Table;

class FitComparisonTest {
  private final List<String> warnings = new ArrayList<>();

  private static GoodnessOfFit fit(int npar, double loglik, double deaths) {
    return new GoodnessOfFit(
        "Poisson likelihood",
        npar,
        100,
        new GoodnessOfFit.LikelihoodSummary(loglik, 0, deaths),
        Column.of(),
        true);
  }

  @Test
  void eachFitHasARowOfCriteria() {
    Table table =
        FitComparison.of(List.of("a", "b"), List.of(fit(2, -50, 9), fit(3, -40, 9)), warnings::add);
    assertThat(table.row(1))
        .isEqualTo(
            Map.of(
                "model",
                "b",
                "npar",
                3.0,
                "loglik",
                -40.0,
                "aic",
                86.0,
                "bic",
                3 * Math.log(100) + 80));
    assertThat(warnings).isEmpty();
  }

  @Test
  void fitsToOtherDataGetAWarning() {
    FitComparison.of(List.of("a", "b"), List.of(fit(2, -50, 9), fit(2, -50, 10)), warnings::add);
    assertThat(warnings).singleElement().asString().contains("cannot be compared");
  }
}

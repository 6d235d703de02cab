package org.mortlang.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Range;

class FitRulesTest {
  private static final FitOptions SVD = FitOptions.of(GapcModel.LEE_CARTER, FitOptions.Method.SVD);

  @Test
  void svdIsForLeeCarterOnAllCells() {
    assertThat(ModelFitter.of(GapcModel.LEE_CARTER, SVD).choices()).isEqualTo(SVD);
    assertThatThrownBy(() -> ModelFitter.of(GapcModel.RENSHAW_HABERMAN, SVD))
        .hasMessageContaining("SVD is only");
    FitOptions clipped =
        new FitOptions(
            SVD.method(),
            1,
            SVD.normalize(),
            SVD.adjust(),
            null,
            SVD.index(),
            SVD.cohortIndex(),
            SVD.variance(),
            SVD.jumpOff(),
            List.of());
    assertThatThrownBy(() -> ModelFitter.of(GapcModel.LEE_CARTER, clipped))
        .hasMessageContaining("without `clip`");
  }

  @Test
  void anOptionNeedsTheTermOrTheMethodThatItIsFor() {
    Set<String> all = Set.of("normalize", "cohort_index", "cohort_trend", "adjust");
    FitRules.checkOptions(GapcModel.RENSHAW_HABERMAN, all);
    FitRules.checkOptions(FitOptions.Method.SVD, all);
    assertThatThrownBy(() -> FitRules.checkOptions(GapcModel.plat(3), all))
        .hasMessageContaining("no beta");
    assertThatThrownBy(() -> FitRules.checkOptions(GapcModel.LEE_CARTER, all))
        .hasMessageContaining("no cohort effect");
    assertThatThrownBy(() -> FitRules.checkOptions(GapcModel.plat(3), Set.of("cohort_trend")))
        .hasMessageContaining("Renshaw-Haberman");
    assertThatThrownBy(() -> FitRules.checkOptions(FitOptions.Method.POISSON, all))
        .hasMessageStartingWith("`adjust`");
  }

  @Test
  void liLeeNeedsTwoPopulations() {
    ModelFitter estimator =
        ModelFitter.of(
            GapcModel.LI_LEE, FitOptions.of(GapcModel.LI_LEE, FitOptions.Method.POISSON));
    Experience one =
        new Experience(
            new AgeYearDomain(new Range(60, 60), false), new double[] {1}, new double[] {9}, "");
    assertThatThrownBy(() -> estimator.fit(one, warning -> {})).hasMessageContaining("two or more");
  }
}

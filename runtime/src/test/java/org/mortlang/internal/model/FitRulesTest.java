package org.mortlang.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.Frame;
import org.mortlang.internal.core.Range;

class FitRulesTest {
  private static final Choices SVD = Choices.of(Choices.Method.SVD);

  @Test
  void svdIsForLeeCarterOnAllCells() {
    assertThat(Estimator.of(Model.LEE_CARTER, SVD).choices()).isEqualTo(SVD);
    assertThatThrownBy(() -> Estimator.of(Model.RENSHAW_HABERMAN, SVD))
        .hasMessageContaining("SVD is only");
    Choices clipped =
        new Choices(
            SVD.method(),
            1,
            SVD.normalize(),
            SVD.adjust(),
            null,
            SVD.index(),
            SVD.cohortIndex(),
            SVD.variance(),
            SVD.jumpOff());
    assertThatThrownBy(() -> Estimator.of(Model.LEE_CARTER, clipped))
        .hasMessageContaining("without `clip`");
  }

  @Test
  void anOptionNeedsTheTermOrTheMethodThatItIsFor() {
    Set<String> all = Set.of("normalize", "cohort_index", "cohort_trend", "adjust");
    FitRules.checkOptions(Model.RENSHAW_HABERMAN, all);
    FitRules.checkOptions(Choices.Method.SVD, all);
    assertThatThrownBy(() -> FitRules.checkOptions(Model.plat(3), all))
        .hasMessageContaining("no beta");
    assertThatThrownBy(() -> FitRules.checkOptions(Model.LEE_CARTER, all))
        .hasMessageContaining("no cohort effect");
    assertThatThrownBy(() -> FitRules.checkOptions(Model.plat(3), Set.of("cohort_trend")))
        .hasMessageContaining("Renshaw-Haberman");
    assertThatThrownBy(() -> FitRules.checkOptions(Choices.Method.POISSON, all))
        .hasMessageStartingWith("`adjust`");
  }

  @Test
  void liLeeNeedsTwoPopulations() {
    Estimator estimator = Estimator.of(Model.LI_LEE, Choices.of(Choices.Method.POISSON));
    Experience one =
        new Experience(new Frame(new Range(60, 60), false), new double[] {1}, new double[] {9}, "");
    assertThatThrownBy(() -> estimator.fit(one, warning -> {})).hasMessageContaining("two or more");
  }
}

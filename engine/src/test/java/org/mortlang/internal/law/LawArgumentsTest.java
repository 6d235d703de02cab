package org.mortlang.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.LifeColumn;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Series;

class LawArgumentsTest {
  @Test
  void deathsPeakAtTheModalAge() {
    Hazard hazard = GompertzForms.withMode(85, 1.1).hazard();
    DoubleUnaryOperator density = age -> hazard.at(age) * Math.exp(-hazard.integrated(0, age));
    assertThat(density.applyAsDouble(85))
        .isGreaterThan(density.applyAsDouble(84.99))
        .isGreaterThan(density.applyAsDouble(85.01));
    assertThatThrownBy(() -> GompertzForms.withMode(85, 1)).hasMessageContaining("rises with age");
  }

  @Test
  void onlyGompertzHasAlphaAndBeta() {
    assertThat(GompertzForms.ownName(Laws.GOMPERTZ, "alpha")).isEqualTo("b");
    assertThat(GompertzForms.ownName(Laws.GOMPERTZ, "beta")).isEqualTo("c");
    assertThat(GompertzForms.ownValue(Laws.GOMPERTZ, "beta", 0)).isEqualTo(1);
    assertThat(GompertzForms.ownValue(Laws.GOMPERTZ, "c", 2)).isEqualTo(2);
    assertThatThrownBy(() -> GompertzForms.ownName(Laws.MAKEHAM, "beta"))
        .hasMessageContaining("no parameter `beta`");
  }

  @Test
  void aLawIsFittedToOneYearByTheMethodThatItsDataAllow() {
    AgeYearDomain frame = new AgeYearDomain(new Range(60, 60), false, 2000, 2001);
    Experience counts = new Experience(frame, new double[] {1, 2}, new double[] {9, 9}, "");
    assertThatThrownBy(() -> SingleYearData.of(counts)).hasMessageContaining("years 2000 to 2001");
    assertThat(
            SingleYearData.of(counts.within(frame.narrow(null, new Range(2001, 2001))))
                .usualMethod())
        .isEqualTo(RatesByAge.Method.POISSON);
    RateTable rates = RateTable.from(LifeColumn.Q, Series.of(Column.of(60), Column.of(0.1)));
    assertThat(SingleYearData.of(rates).usualMethod()).isEqualTo(RatesByAge.Method.BINOMIAL);
  }
}

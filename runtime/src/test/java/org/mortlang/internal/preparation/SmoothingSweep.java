package org.mortlang.internal.preparation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.basis.YearMappedBasis;
import org.mortlang.internal.interpreter.NationalData;

/** Smooths every year of every population, at all its ages. */
class SmoothingSweep {
  @Test
  void noRateIsAbsurd() throws IOException {
    int smoothed = 0;
    List<String> warnings = new ArrayList<>();
    for (Map.Entry<String, Experience> population : NationalData.populations().entrySet()) {
      for (int year : population.getValue().frame().years()) {
        TabulatedBasis data =
            TabulatedBasis.of(YearMappedBasis.period(population.getValue(), year));
        if (Arrays.stream(data.centralRates()).allMatch(Double::isNaN)) {
          continue;
        }
        double[] rates =
            RateTable.sample(Smoother.smooth(data, 3, new double[0], warnings::add)).centralRates();
        smoothed++;
        String place = population.getKey() + " in " + year;
        assertThat(Arrays.stream(rates, 1, 95)).as(place).allMatch(m -> m > 1e-6 && m < 1.5);
        assertThat(Arrays.stream(rates, 95, rates.length))
            .as(place)
            .allMatch(m -> m > 0.1 && m <= 3);
      }
    }
    System.out.printf("%s years smoothed; top ages held in %s%n", smoothed, warnings.size());
  }
}

package org.mortlang.internal.kind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mortlang.internal.interpreter.Run;

class KindsTest {
  private static final String NAMES =
      """
      data = load 'data.csv' with ages: 60..66
      law = gompertz(b: 0.00003, c: 1.1)
      """;

  /** These are JSON's `type` and what `Value.kind()` returns, which programs rely on. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          number               | 1
          text                 | 'a'
          truth value          | true
          missing              | wide(table({age: [60, 61], year: [2000, 2001], value: [1, 2]}))[60, 2001]
          column               | [1, 2]
          list                 | [1, 'a']
          record               | {a: 1}
          series               | series([1], [2])
          grid                 | data.deaths
          paths                | simulate random_walk(2) with paths: 2
          table                | table({a: [1]})
          experience           | data
          experience           | experience(entry: 60, exit: 61, died: true)
          model                | multiple_of(law)
          fit                  | fit multiple_of(law) to data
          basis                | law
          basis                | from_qx(series(0..1, [0.5, 1]))
          basis                | smooth(data)
          basis                | law + law
          fit                  | fit lee_carter to data
          fit                  | fit gompertz to period(data, 2000)
          scenarios            | simulate (fit lee_carter to data) with paths: 2
          contract             | annuity(1)
          contract             | premium(insurance(1))
          pair of lives        | joint(law, law)
          couple               | couple(law, law)
          model of states      | decrements({death: law})
          list of rates by duration | by_duration([5%])
          schedule             | schedule([1, 2])
          recipe for outcomes  | outcomes(annuity(), law, age: 60, interest: 0)
          curve                | smith_wilson([1], [2%], ufr: 3%) + 1%
          curve                | curve([1], [2%])
          model                | lee_carter
          process              | arima(1, 1, 0)
          one-year view        | one_year(fit lee_carter to data)
          distribution         | normal()
          distribution         | random_walk(2)
          chart                | line([1, 2])
          chart                | heatmap(data.deaths)
          function             | sqrt
          recipe for lifetimes | lifetimes(law)
          download             | hmd('DNK')
          """)
  void eachKindKeepsItsName(String name, String expression) {
    Object value = Run.withData().run(NAMES + "x = " + expression).get("x");
    assertThat(Kinds.of(value).name()).isEqualTo(name);
  }

  @Test
  void aClassWithoutAKindIsAnInternalError() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Kinds.inline(1L))
        .withMessageContaining("java.lang.Long");
  }
}

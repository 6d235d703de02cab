package org.mortlang;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaHintsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          Add `interest: 3%`.                    => Add option("interest", 0.03).
          Add the option `sex:` with "male".     => Add option("sex", …) with "male".
          Choose `years: 2009..2009`.            => Choose option("years", Value.range(2009, 2009)).
          As in `columns: {age: "A", qx: "B"}`.  => As in option("columns", Map.of("age", "A", "qx", "B")).
          Extend it with close(…).               => Extend it with engine.call("close", …).
          Write scale(basis, qx: 80%).           => Write engine.call("scale", List.of(basis), Map.of("qx", 0.8)).
          Give shares, as in [60%, 40%].         => Give shares, as in List.of(0.6, 0.4).
          As in premium(endowment(1, term: 2)).  => As in engine.call("premium", …).
          The groups are "5%" and "1..2".        => The groups are "5%" and "1..2".
          Give `term` or `max_age`.              => Give `term` or `max_age`.
          Write `simulate {men: a, women: b}`.   => Check the arguments against the manual's page of built-ins.
          Take one year, as in g[60..90, 2008].  => Check the arguments against the manual's page of built-ins.
          """)
  void scriptSyntaxBecomesJava(String script, String java) {
    assertThat(JavaHints.of(script)).isEqualTo(java);
  }

  @Test
  void onlyACallFromJavaGetsIt() {
    Basis table = new Engine(warning -> {}).fromQx(0, new double[] {1});
    assertThat(ScriptTest.failure(() -> table.value(Contract.annuity(1)).age(0).number()).hint())
        .isEqualTo(
            "Add option(\"interest\", 0.03), or option(\"interest\", 0) for no discounting.");
    Script script = Mort.create().compile("x = value annuity() on constant_force(0.1) with age: 0");
    assertThat(ScriptTest.failure(script::run).hint())
        .isEqualTo("Add `interest: 3%`, or `interest: 0%` for no discounting.");
  }
}

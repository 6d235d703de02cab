package org.mortlang.internal.addin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CalculatorTest {
  private static final Object[][] TABLE = {{60, 0.1}, {61, 0.5}, {62, 1}, {"", ""}};
  private static final String LAW = "constant_force(0.05)";

  private final Calculator calculator = new Calculator();

  private Answer answer(CellFunction function, Object... arguments) {
    return calculator.calculate(function, () -> Stream.of(arguments).map(CellRange::of).toList());
  }

  private CellRange cells(CellFunction function, Object... arguments) {
    Answer answer = answer(function, arguments);
    assertThat(answer.error()).isNull();
    return answer.cells();
  }

  private void assertNumber(double expected, CellFunction function, Object... arguments) {
    CellRange cells = cells(function, arguments);
    assertThat(cells.isOneCell()).isTrue();
    assertThat((Double) cells.at(0, 0)).isCloseTo(expected, within(1e-9));
  }

  /** Gompertz's law, improving by 2% a year. */
  private static Object[][] experience() {
    return Stream.concat(
            Stream.<Object[]>of(new Object[] {"year", "age", "deaths", "exposure"}),
            IntStream.range(0, 50)
                .mapToObj(
                    i ->
                        new Object[] {
                          2000 + i / 10, 60 + i % 10, 1e6 * force(60 + i % 10, 2000 + i / 10), 1e6
                        }))
        .toArray(Object[][]::new);
  }

  private static double force(int age, int year) {
    return 0.01 * Math.pow(1.1, age - 60) * Math.pow(0.98, year - 2000);
  }

  @Test
  void aTextForByStillSaysHowARangeIsRead() {
    Object[][] generations = {{"age", 1950, 1951}, {60, 0.1, 0.2}, {61, 0.5, 0.6}, {62, 1, 1}};
    assertNumber(
        1 + 0.8 + 0.8 * 0.4,
        CellFunction.ANNUITY,
        generations,
        60,
        0,
        "year: 2011, as: 'qx', by: 'birth_year'");
  }

  @Test
  void valuesATableByHand() {
    assertNumber(0.5, CellFunction.QX, TABLE, 61);
    assertNumber(0.45, CellFunction.SURVIVAL, TABLE, 60, 2, "");
    assertNumber(0.9 + 0.45 + 0.5, CellFunction.EXPECTANCY, TABLE, 60);
    assertNumber(1 + 0.9 / 1.25 + 0.45 / 1.5625, CellFunction.ANNUITY, TABLE, 60, 0.25);
    assertNumber(90, CellFunction.ANNUITY, TABLE, 60, 0, "amount: 100, term: 1, timing: 'arrears'");
    assertNumber(0.55, CellFunction.INSURANCE, TABLE, 60, 0, "term: 2");
    assertNumber(0.55 / 1.9, CellFunction.PREMIUM, TABLE, 60, 0, "term: 2");
    assertNumber(
        10, CellFunction.PREMIUM, TABLE, 60, 0, "contract: endowment(10, term: 2), term: 1");
    assertThat(cells(CellFunction.LIFETABLE, TABLE, "").rows().get(2))
        .startsWith(61.0)
        .contains(0.5, 90_000.0);
  }

  @Test
  void rangesAreReadAsFilesAre() {
    Object[][] published = {
      {"Sterbetafel", "", ""},
      {"Alter", "qx Männer", "qx Frauen"},
      {"60 Jahre", "0,2", "0,1"},
      {"61 Jahre", 1, 1}
    };
    assertNumber(1.8, CellFunction.ANNUITY, published, 60, 0, "sex: 'male'");
    assertNumber(0.1, CellFunction.EVAL, "qx((load t with sex: 'female'), 60)", "t", published);
    assertThat(answer(CellFunction.ANNUITY, published, 60, 0).error()).contains("`sex:`");
    assertThat(
            answer(CellFunction.QX, new Object[][] {{60, 0.1}, {61, "abc"}, {62, 1}}, 60).error())
        .contains("row 2, column 2");
    assertThat(answer(CellFunction.QX, new Object[][] {{60, 12.5}, {61, 14}}, 60).error())
        .contains("per");
  }

  @Property(seed = "8", tries = 30)
  void aColumnAndARowGiveAGrid(
      @ForAll @IntRange(min = 1, max = 5) int height,
      @ForAll @IntRange(min = 1, max = 5) int width) {
    CellRange grid =
        cells(
            CellFunction.ANNUITY,
            LAW,
            IntStream.range(0, height).boxed().toList(),
            List.of(IntStream.range(0, width).mapToObj(i -> i / 100.0).toList()));
    assertThat(List.of(grid.height(), grid.width())).containsExactly(height, width);
    assertThat((Double) grid.at(height - 1, width - 1))
        .isCloseTo(1 / (1 - Math.exp(-0.05) / (1 + (width - 1) / 100.0)), within(1e-9));
  }

  @Test
  void fitsAndForecastsSpillAndCanBeUsedAgain() {
    CellRange law = cells(CellFunction.FIT, "gompertz", experience(), "year: 2000");
    assertThat(law.rows())
        .filteredOn(row -> row.contains("c"))
        .singleElement()
        .satisfies(
            row -> assertThat((Double) row.get(row.indexOf("c") + 1)).isCloseTo(1.1, within(1e-6)));
    CellRange forecast = cells(CellFunction.FORECAST, "lee_carter", experience(), 3);
    assertThat(forecast.rows().get(1)).containsExactly("age", 2005.0, 2006.0, 2007.0);
    assertThat(cells(CellFunction.FORECAST, "lee_carter", experience(), "2005..2007"))
        .isEqualTo(forecast);
    assertThat(cells(CellFunction.FORECAST, "lee_carter", experience(), 2030).rows().get(1))
        .endsWith(2030.0)
        .hasSize(2);
    assertNumber(1 - Math.exp(-force(65, 2007)), CellFunction.QX, forecast.rows(), 65, 2007);
  }

  @Test
  void everyFormulaRepeatsTheWarningsOfWhatItShares() {
    for (int age = 60; age < 62; age++) {
      assertThat(
              answer(
                      CellFunction.ANNUITY,
                      LAW,
                      age,
                      0.03,
                      "amount: (value annuity() on " + LAW + " with age: 0, interest: 3)")
                  .warnings())
          .singleElement()
          .asString()
          .contains("300%");
    }
  }

  @Test
  void mistakesAreNamed() {
    assertThat(answer(CellFunction.ANNUITY, TABLE, 60, 0, "trem: 2").error())
        .contains("no option `trem`", "Did you mean `term`");
    assertThat(answer(CellFunction.ANNUITY, TABLE, "", 0).error()).contains("`age` is empty");
    assertThat(answer(CellFunction.ANNUITY, TABLE, 60, 0, "age: 61").error()).contains("twice");
    assertThat(answer(CellFunction.ANNUITY, TABLE, List.of(60, ""), 0).error())
        .contains("an empty cell of `age`");
    assertThat(answer(CellFunction.EVAL, "x", "x").error()).contains("its value after it");
    assertThat(answer(CellFunction.EVAL, "load 'pom.xml'").error())
        .contains("cannot reach the file");
    assertThat(answer(CellFunction.EVAL, "load hmd('BEL')").error()).contains("not allowed");
    assertThat(answer(CellFunction.EVAL, "1..2e6").error()).contains("too large for a formula");
  }
}

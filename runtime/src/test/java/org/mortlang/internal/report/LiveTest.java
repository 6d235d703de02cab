package org.mortlang.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mortlang.internal.report.PagesTest.column;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.interpreter.Run;

/** A spreadsheet that recalculates the formulas gets the numbers that they replace. */
class LiveTest {
  private static final String LAW = "gompertz(b: 0.00003, c: 1.1)";
  private static final String FLOWS =
      "value cashflows(annuity(100, term: 5)) on " + LAW + " with age: 60, interest: ";
  private static final Pattern CELL = Pattern.compile("\\{(>?)([^:]+):(\\d+)}");

  private static List<ReportTable> live(String expression) {
    return LiveFormulas.of(PagesTest.page(new Run(), expression)).listings();
  }

  /** A formula of the first table as a script's expression, with numbers in place of cells. */
  private static String expression(String formula, List<ReportTable> tables) {
    Matcher cells = CELL.matcher(formula);
    return cells
        .replaceAll(
            cell -> {
              Column column = column(tables.get(cell.group(1).length()), cell.group(2));
              int row = Integer.parseInt(cell.group(3));
              // A spreadsheet takes an empty cell for zero.
              return "(" + Numbers.exact(column.isMissing(row) ? 0 : column.get(row)) + ")";
            })
        .replace("LN(", "log(")
        .replaceAll("IF\\((.*),(.*),(.*)\\)", "(if $1 then $2 else $3)");
  }

  private static void assertFormulasHold(List<ReportTable> tables, String... headings) {
    for (String heading : headings) {
      ReportTable.ReportColumn strip =
          tables.get(0).strips().stream()
              .filter(each -> each.heading().equals(heading))
              .findFirst()
              .orElseThrow();
      int last = strip.items().size() - 1;
      for (int row : new int[] {1, last / 2, last}) {
        double number = (Double) strip.items().item(row);
        String script = "x = " + expression(strip.formula(row), tables);
        assertThat(new Run().numbers(script)[0])
            .as("%s in row %s", heading, row)
            .isCloseTo(number, within(1e-9 * number));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[60..70]"})
  void aLifeTableFollowsFromItsRates(String rows) {
    assertFormulasHold(live("life_table(" + LAW + ")" + rows), "lx", "dx", "Lx", "Tx", "ex");
  }

  @Test
  void anAbridgedTableFollowsFromItsRatesAlsoWhereNobodyDies() {
    Run run =
        new Run()
            .file(
                "g.csv",
                "age,deaths,exposure\n"
                    + "0,5,1000\n"
                    + "1-4,0,4000\n"
                    + "5-49,90,45000\n"
                    + "50-69,200,20000\n"
                    + "70+,500,6000\n");
    List<ReportTable> tables =
        LiveFormulas.of(PagesTest.page(run, "life_table(load 'g.csv')")).listings();
    assertFormulasHold(tables, "lx", "dx", "Lx", "Tx", "ex");
    assertThat(column(tables.get(0), "ax").numbers())
        .containsExactly(new double[] {0.1, 2, 22.5, 10, 12}, within(1e-9));
  }

  @Test
  void underAConstantForceTheDyingLiveALittleUnderHalfAYear() {
    List<ReportTable> tables = live("life_table(constant_force(0.1))[0..2]");
    // a = 1/μ − p/q, where p/q = 1 / (exp(μ) − 1).
    assertThat(column(tables.get(0), "ax").get(1))
        .isCloseTo(1 / 0.1 - 1 / Math.expm1(0.1), within(1e-9));
    assertFormulasHold(tables, "mx");
  }

  @Test
  void rowsThatAreNotConsecutiveStayNumbers() {
    Page page = PagesTest.page(new Run(), "life_table(" + LAW + ")[[60, 65, 70]]");
    assertThat(LiveFormulas.hasFormulas(LiveFormulas.of(page))).isFalse();
  }

  @Test
  void whatIsExpectedOfAPolicyFollowsFromItsParts() {
    String policy = "premium(insurance(100), term: 1)";
    assertFormulasHold(live(FLOWS.replace("annuity(100, term: 5)", policy) + "3%"), "expected");
  }

  @Test
  void periodsWithAnAverageDiscountStayNumbers() {
    String monthly = FLOWS.replace("term: 5)", "term: 5, per_year: 12), per_year: 1") + "3%";
    assertThat(LiveFormulas.hasFormulas(LiveFormulas.of(PagesTest.page(new Run(), monthly))))
        .isFalse();
  }

  @Test
  void flatInterestIsTheOneInput() {
    List<ReportTable> tables = live(FLOWS + "3%");
    assertThat(column(tables.get(1), "interest").numbers()).containsExactly(0.03);
    assertFormulasHold(tables, "discount", "present_value");
    double value = 0;
    for (int t = 0; t < 5; t++) {
      double hazard = 0.00003 * Math.pow(1.1, 60) * (Math.pow(1.1, t) - 1) / Math.log(1.1);
      value += 100 * Math.exp(-hazard) / Math.pow(1.03, t);
    }
    assertThat(column(tables.get(1), "value").get(0)).isCloseTo(value, within(1e-9));
    assertThat(tables.get(1).strips().get(1).formula(0))
        .isEqualTo("SUM({<present_value:0}:{<present_value:4})");
  }

  @Test
  void aYieldCurveGivesEachRowItsSpotRate() {
    List<ReportTable> tables = live(FLOWS + "curve([1, 4], [1%, 4%])");
    assertThat(column(tables.get(0), "rate").present().toArray())
        .containsExactly(new double[] {0.01, 0.02, 0.03, 0.04}, within(1e-12));
    assertThat(column(tables.get(1), "shift of the rates").numbers()).containsExactly(0);
    assertFormulasHold(tables, "discount", "present_value");
  }
}

package org.mortlang.internal.demography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mortlang.internal.interpreter.Run;

/** Life tables in age groups, the years lived by those who die, intervals and decompositions. */
class DemographicTableTest {
  private static final String[] GROUPS = {"0", "1-4", "5-39", "40-59", "60-79", "80+"};
  private static final double[] RATES = {0.02, 0.001, 0.002, 0.006, 0.03, 0.15};

  private static Run with(String text) {
    return new Run().file("t.csv", text);
  }

  private static void assertNumbers(Run run, String script, double... expected) {
    assertThat(run.numbers(script)).containsExactly(expected, within(1e-9));
  }

  private static String counts(double[] deaths) {
    StringBuilder text = new StringBuilder("age,deaths,exposure\n");
    for (int i = 0; i < GROUPS.length; i++) {
      text.append(GROUPS[i] + "," + deaths[i] + ",10000\n");
    }
    return text.toString();
  }

  private static double[] randomDeaths(Random random) {
    double[] deaths = new double[GROUPS.length];
    Arrays.setAll(deaths, i -> 10_000 * RATES[i] * (0.5 + random.nextDouble()));
    return deaths;
  }

  @Test
  void chiangsTableIsAsWorkedByHand() {
    Run run = with("age,deaths,exposure\n0,10,100\n1-4,10,200\n5+,10,500\n");
    double first = 0.1 / 1.09;
    double second = 0.2 / 1.1;
    String table = "t = life_table(load 't.csv')\n";
    assertNumbers(run, table + "x = t.qx", first, second, 1);
    double one = 4 - 2 * second + (1 - second) * 50;
    assertNumbers(run, table + "x = t.ex", 1 - 0.9 * first + (1 - first) * one, one, 50);
  }

  @Test
  void whereChiangsChanceWouldPassOneTheForceIsConstant() {
    Run run = with("age,mx\n85-89,0.2\n90-94,0.5\n95+,0.8\n");
    double q = -Math.expm1(-2.5);
    assertNumbers(
        run, "t = life_table(load 't.csv')\nx = [t.qx[90], t.Lx[90] / t.lx[90]]", q, q / 0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lx,Lx | 100000,450000 | 80000,320000 | 40000,200000
          qx,ax,ex | 0.2,2.5,9.7 | 0.5,3,6.5 | 1,5,5
          qx,ax,ex | 0.2,0.5,9.7 | 0.5,0.6,6.5 | 1,0.5,5
          mx,ax | 0.044444444444444,2.5 | 0.125,3 | 0.2,5
          """)
  void groupsKeepTheirFilesOwnYearsHoweverItPrintsThem(
      String headings, String first, String second, String open) {
    Run run = with("age,%s\n75-79,%s\n80-84,%s\n85+,%s\n".formatted(headings, first, second, open));
    assertNumbers(run, "x = life_table(load 't.csv').ex", 9.7, 6.5, 5);
    assertThat(run.warnings).isEmpty();
  }

  @Test
  void anAnnuityHeadedAxIsNotTakenForYearsLived() {
    Run run = with("age,qx,ax\n97,0.3,2.1\n98,0.4,1.6\n99,1,1\n");
    assertThat(run.error("x = life_table((load 't.csv'), ax: 'file')")).contains("Lx or ax");
  }

  /** The rule's three pieces, from the table in the protocol. */
  @ParameterizedTest
  @CsvSource({
    "female, 0.01, 0.1284773", "female, 0.05, 0.2407145", "female, 0.1, 0.31411",
    "male, 0.01, 0.1293355", "male, 0.05, 0.1913305", "male, 0.1, 0.29915"
  })
  void infantsFollowTheRuleOfTheSexThatWasLoaded(String sex, double m, double a) {
    double q = m / (1 + (1 - a) * m);
    String rest = "\n%1$s,1,0.002\n%1$s,2,%2$s\n";
    String script = "t = life_table(%s, ax: 'hmd')\nx = [t.qx[0], t.Lx[0] / 1e5]";
    Run rates =
        with(
            "sex,age,mx\n%s,0,%s".formatted(sex, m)
                + rest.formatted(sex, 0.02).replace(",2,", ",2+,"));
    assertNumbers(rates, script.formatted("scale((load 't.csv'), hazard: 1)"), q, q / m);
    Run chances = with("sex,age,qx\n%s,0,%s".formatted(sex, q) + rest.formatted(sex, 1));
    assertNumbers(chances, script.formatted("(load 't.csv')"), q, q / m);
    assertThat(rates.warnings).isEmpty();
  }

  @Test
  void theSexLastsThroughFitsAndSmoothing() {
    StringBuilder text = new StringBuilder("sex,year,age,deaths,exposure\n");
    for (int cell = 0; cell < 24; cell++) {
      int age = cell % 6;
      text.append(
          "male,%s,%s,%s,1000\n"
              .formatted(
                  2000 + cell / 6,
                  age == 5 ? "5+" : age,
                  age == 0 ? 120 - cell : 30 - cell / 6 + age));
    }
    Run run = with(text.toString());
    for (String basis : new String[] {"(fit lee_carter to d)", "smooth(d, lambda: 1)"}) {
      assertNumbers(
          run,
          "d = load 't.csv'\nt = life_table(%s, 2001, ax: 'hmd')\nx = (t.Lx[0] - t.lx[1]) / t.dx[0]"
              .formatted(basis),
          0.29915);
    }
    run.run("x = life_table(constant_force(0.1), ax: 'hmd')");
    assertThat(run.warnings).filteredOn(warning -> warning.contains("mean of the two")).hasSize(1);
  }

  @Test
  void aSeriesSetsTheRowsThatItNames() {
    Run run = with("age,qx\n0,0.1\n1,0.2\n2,1\n");
    assertNumbers(
        run,
        "x = life_table((load 't.csv'), ax: series([1], [0.25])).Lx / 1e5",
        0.91,
        0.9 * 0.85,
        0.36);
    assertNumbers(run, "x = life_table((load 't.csv'), ax: series([1], [0.25])).mx[1]", 0.2 / 0.85);
  }

  /** By numerical slopes: var e = Σ (∂e/∂q)²·q²·(1 − q)/D, and (∂e/∂D)²·D in the open group. */
  @Property(seed = "1", tries = 5)
  void intervalsAreThoseOfTheDeltaMethod(@ForAll long seed) {
    double[] deaths = randomDeaths(new Random(seed));
    double variance = 0;
    for (int i = 1; i < deaths.length; i++) {
      String script =
          "t = life_table(load 't.csv')\nx = [t.ex[1], t.qx.values[%s]]".formatted(i + 1);
      double[] more = deaths.clone();
      double[] fewer = deaths.clone();
      more[i] += 0.001;
      fewer[i] -= 0.001;
      double[] up = with(counts(more)).numbers(script);
      double[] down = with(counts(fewer)).numbers(script);
      double q = (up[1] + down[1]) / 2;
      variance +=
          q < 1
              ? Math.pow((up[0] - down[0]) / (up[1] - down[1]) * q, 2) * (1 - q) / deaths[i]
              : Math.pow((up[0] - down[0]) / 0.002, 2) * deaths[i];
    }
    double half = 1.644853627 * Math.sqrt(variance);
    assertThat(
            with(counts(deaths))
                .numbers(
                    "t = life_table((load 't.csv'), confidence: 90%)\n"
                        + "x = [t.ex_low[1], t.ex_high[1]] - t.ex[1]"))
        .containsExactly(new double[] {-half, half}, within(1e-6));
  }

  @Test
  void closedAgesCountAsOneOpenGroupForTheInterval() {
    Run run = Run.withData();
    String table = "d = load 'data.csv'\nt = life_table(close(d), 2005, confidence: 95%)\n";
    assertNumbers(
        run,
        table + "x = (t.ex_high[91] / t.ex[91] - 1) * sqrt(sum(d.deaths[91..95, 2005]))",
        1.959963984540);
    run.run(table + "check is_missing(t.ex_low[92])");
  }

  @Test
  void anOpenGroupWithoutDeathsIsAnError() {
    assertThat(
            with("age,deaths,exposure\n80-84,10,100\n85-89,9,50\n90+,0,4\n")
                .error("x = life_table(load 't.csv')"))
        .contains("open group 90+ has no deaths");
  }

  @Test
  void groupsThatStopShortAreClosedAlongKannistosCurve() {
    StringBuilder text = new StringBuilder("age,lx\n");
    double hazard = 0;
    for (int age = 50; age <= 90; age++) {
      text.append(
          age % 5 > 0
              ? ""
              : (age < 90 ? age + "-" + (age + 4) : "90+") + "," + 1e5 * Math.exp(-hazard) + "\n");
      hazard += 1 / (1 + Math.exp(-0.1 * (age - 100)));
    }
    Run run = with(text.toString());
    double[] both =
        run.numbers(
            "curve = from_mx(series(90..119, 1 / (1 + exp(-0.1 * ((90..119) - 100)))))\n"
                + "x = [life_table(load 't.csv').ex[90], (value life_expectancy() on curve with"
                + " age: 90, max_age: 120)]");
    assertThat(both[0]).isCloseTo(both[1], within(0.1));
    assertThat(run.warnings).anyMatch(warning -> warning.contains("no rate from age 90"));
  }

  /** Taking b's rate in one more group, from the top down, changes e by just that group's part. */
  @Property(seed = "2", tries = 10)
  void eachPartIsWhatReplacingThatGroupAdds(@ForAll long seed) {
    Random random = new Random(seed);
    double[] mixed = randomDeaths(random);
    double[] other = randomDeaths(random);
    double[] parts =
        with(counts(mixed))
            .file("b.csv", counts(other))
            .numbers("x = decompose((load 't.csv'), (load 'b.csv'))");
    String script = "x = life_table(load 't.csv').ex[0]";
    for (int i = parts.length - 1; i >= 0; i--) {
      double before = with(counts(mixed)).numbers(script)[0];
      mixed[i] = other[i];
      assertThat(parts[i]).isCloseTo(with(counts(mixed)).numbers(script)[0] - before, within(1e-9));
    }
  }

  @Test
  void tablesWithOtherRowsAreComparedOnTheRowsThatTheyShare() {
    Run run = with(counts(randomDeaths(new Random(3))));
    String parts =
        "g = load 't.csv'\n"
            + "b = from_mx(series(5..6, [0.01, 0.01]))\n"
            + "b = splice([b, constant_force(0.05)], at: 7)\n"
            + "p = decompose(g, b)\n";
    assertNumbers(run, parts + "x = p.labels", 5, 40, 60, 80);
    assertNumbers(
        run,
        parts + "x = sum(p) + life_table(g).ex[5]",
        -Math.expm1(-0.02) / 0.01 + Math.exp(-0.02) * 20);
  }
}

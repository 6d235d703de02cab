package org.mortlang.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.interpreter.Run;

/** Every number in or against a table is used, recognised or named, and has the right shape. */
class AccountingTest {
  private static String origin(Run run, String options) {
    return ((TabulatedBasis) run.run("t = load 'f'" + options).get("t")).origin();
  }

  private static Run file(String text) {
    return new Run().file("f", text);
  }

  @Property(seed = "13", tries = 60)
  void otherColumnsNeverChangeTheRatesAndAreNamed(
      @ForAll @IntRange(max = 63) int present, @ForAll long order) {
    List<List<String>> extra =
        List.of(
            List.of("lx", "{l}"),
            List.of("px", "{p}"),
            List.of("Smokers", "{M}"),
            List.of("Weight", "1@"),
            List.of("hazard", "{m}"),
            List.of("Remark", "fine"));
    List<List<String>> columns =
        new ArrayList<>(List.of(List.of("qx", "{F}"), List.of("Age", "@")));
    IntStream.range(0, 6)
        .filter(i -> (present >> i) % 2 == 1)
        .forEach(i -> columns.add(extra.get(i)));
    Collections.shuffle(columns, new Random(order));
    IntFunction<String> row =
        i -> columns.stream().map(each -> each.get(i)).collect(Collectors.joining(","));
    Run run = file(row.apply(0) + "\n" + Gompertz.rows(row.apply(1)));
    String origin = origin(run, "");
    for (String name : List.of("Smokers", "Weight", "hazard")) {
      assertThat(origin.contains('"' + name + '"'))
          .as(origin)
          .isEqualTo(row.apply(0).contains(name));
    }
    assertThat(run.warnings)
        .hasSize(origin.contains("Smokers") ? 1 : 0)
        .allMatch(each -> each.contains("`column: \"Smokers\"`"));
    assertThat(run.numbers("x = qx((load 'f'), [0, 65, 99])"))
        .containsExactly(Gompertz.women(0, 65, 99));
  }

  @Test
  void aPlainOneClosesATablePerThousand() {
    String rates = "age,qx per 1000\n77,52\n78,56\n79,61\n";
    assertThat(file(rates + "80,1").numbers("x = qx((load 'f'), 79..80)"))
        .containsExactly(0.061, 1);
    assertThat(file("age,qx per 1000\n28,0.8\n29,0.9\n30,1").numbers("x = qx((load 'f'), 30)"))
        .containsExactly(0.001);
  }

  @Test
  void aCalendarYearOfGenerationsIsWarnedOf() {
    Run run = file("year,age,mx\n1900,60,0.01\n1900,61,0.02\n1901,60,0.03\n1901,61,0.04");
    assertThat(run.numbers("x = mx((load 'f' with by: 'birth_year', year: 1961), 60..61)"))
        .containsExactly(0.03, 0.02);
    assertThat(run.warnings).singleElement().asString().contains("cohort(…, 1961)");
  }

  @Test
  void theMiddlesOfGroupsAreNotTakenForTheirStarts() {
    assertThat(file("age,lx\n62,1000\n67,900\n72,750\n77,550\n82,300").error("x = load 'f'"))
        .contains("`grouped: true`");
  }

  @Test
  void aRowThatMayBeAMissingAgeIsWarnedOf() {
    Run run =
        file(
            "ηλικία,qx\nβρέφη,0.003\n"
                + Gompertz.rows(1, 90, age -> age + "," + Gompertz.q(age))
                + "υπόλοιποι,0.4");
    assertThat(origin(run, " with columns: {age: 'A'}"))
        .contains("not used: line 2 (\"βρέφη\") and line 93");
    assertThat(run.warnings)
        .hasSize(2)
        .allMatch(warning -> warning.contains("no age that Mort knows"));
  }

  @Test
  void aTableFurtherDownInOtherColumnsIsWarnedOf() {
    Run run = file("age,qx\n60,0.1\n61,0.2\n\n,,age,qx\n,,62,0.3\n,,63,0.4");
    assertThat(origin(run, "")).endsWith("not used: the table at lines 5 to 7");
    assertThat(run.warnings).singleElement().asString().contains("`range: \"C5:D7\"`");
  }

  @Test
  void aBlockUnderUnknownHeadingsIsWarnedOf() {
    Run run = file("age,qx\n" + Gompertz.rows("@,{F}") + "age,loaded\n" + Gompertz.rows("@,{M}"));
    assertThat(origin(run, "")).endsWith("not used: the table at lines 104 to 204");
    assertThat(run.warnings).singleElement().asString().contains("`range: \"A103:B204\"`");
  }

  @Test
  void whatWasJoinedOrPassedOverIsSaid() {
    assertThat(
            origin(file("state,age,deaths,expected deaths\nactive,60,2,90\nretired,61,3,80"), ""))
        .endsWith(
            "the rows with \"active\" and \"retired\" for \"state\" together; not used: \"expected"
                + " deaths\"");
  }

  @Test
  void ratesInPercentBelow1AreWarnedOf() {
    Run run = file("age,qx\n" + Gompertz.rows(20, 60, age -> age + "," + 100 * Gompertz.q(age)));
    run.run("t = load 'f'");
    assertThat(run.warnings).singleElement().asString().contains("`per: 100`");
  }

  @Test
  void oneLifesRatesByPolicyYearAreNoSelectTable() {
    assertThat(file("policy year,age,qx\n1,60,0.1\n2,61,0.2").run("t = load 'f'").get("t"))
        .isInstanceOf(RateTable.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"04-Jan,9-May,Oct-14", "2023-01-04,2023-09-05,2014-10-01"})
  void groupsThatASpreadsheetTurnedIntoDatesAreRestored(String dates) {
    Run run = file("age,deaths\n0,5\n" + dates.replace(",", ",1\n") + ",1\n15-19,2");
    assertThat(run.numbers("x = (load 'f').ages")).containsExactly(0, 1, 5, 10, 15);
    assertThat(run.warnings).singleElement().asString().contains("for 1-4", "for 10-14");
    assertThat(file("age,deaths\n0,5\n9-May,1\n15-19,2").error("t = load 'f'"))
        .contains("not a whole age");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Exposure (months)|1200",
        "Exposure (days)|36525",
        "Exposure ('000)|0.1",
        "Exposure in millions|0.0001",
        "Population (100s)|1",
        "Initial exposed to risk|101",
        "Exposure (initial)|101"
      })
  void exposuresBecomeYearsLived(String heading, String amount) {
    assertThat(
            file("age,deaths,%s\n60,2,%s".formatted(heading, amount))
                .numbers("x = (load 'f').exposure"))
        .containsExactly(new double[] {100}, within(1e-9));
  }

  @Test
  void whatIsNotAYearsMortalityIsSaidToBeSo() {
    assertThat(file("Age (months),qx\n0,0.1\n1,0.1").error("t = load 'f'")).contains("in years");
    assertThat(file("Age,Monthly qx\n0,0.1\n1,0.1").error("t = load 'f'")).contains("yearly ones");
    Run spans = file("age,Deaths 2018-2020,Population 2019\n60,3,100");
    spans.run("t = load 'f'");
    assertThat(spans.warnings).singleElement().asString().contains("3 times too high");
    Run exits = file("age,lx,dx\n60,1000,10\n61,900,9\n62,810,8");
    assertThat(origin(exits, "")).endsWith("not used: \"dx\"");
    assertThat(exits.warnings).singleElement().asString().contains("other exits");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"age,Mortality rate per 1000 population\n60,20", "age,Exposure,M\n60,500,0.02"})
  void aRateOfPeopleWhoAreThereIsCentral(String text) {
    assertThat(file(text).numbers("x = qx((load 'f'), 60)"))
        .containsExactly(new double[] {-Math.expm1(-0.02)}, within(1e-15));
  }

  @Test
  void aSumUnderTheTableIsOnlyNamed() {
    Run run = file("age,deaths,exposure\n60,1,10\n61,2,10\n,3,20");
    assertThat(origin(run, "")).endsWith("not used: line 4");
    assertThat(run.warnings).isEmpty();
  }

  @Test
  void aRowIsNoTotalForHavingThatWordElsewhere() {
    assertThat(file("sex,age,deaths\nTotal,0,1\nTotal,one,2\nTotal,2,3").error("t = load 'f'"))
        .contains("\"one\" is not a whole age");
  }

  @Test
  void badAgesOutsideThoseKeptDoNoHarm() {
    assertThat(
            file("age,qx\n60,0.1\n61,0.2\n6x,0.3\n63,0.4")
                .numbers("x = qx((load 'f' with ages: 60..61), 60..61)"))
        .containsExactly(0.1, 0.2);
  }

  @Test
  void groupsThatRepeatFinerOnesAreLeftOut() {
    Run run = file("age,deaths\n0-4,10\n0,6\n1-4,4\n5+,9\n5-9,3\n10+,6");
    assertThat(run.numbers("x = (load 'f').deaths")).containsExactly(6, 4, 3, 6);
  }

  @Test
  void theCodesOfAgeGroupsAreNoAges() {
    assertThat(
            file("age,label,deaths\n0,Total,10\n1,under 1,1\n2,1-4,2\n3,5-9,3\n4,10+,4")
                .numbers("x = (load 'f').ages"))
        .containsExactly(0, 1, 5, 10);
    assertThat(
            file("age,qx\n" + Gompertz.rows(1, 19, code -> code + "," + Gompertz.q(5 * code)))
                .error("t = load 'f'"))
        .contains("seem to count the age groups");
  }

  @Test
  void aScaleBesideATableDoesNotTakeItsPlace() {
    Run run =
        file(
            "Age,Males,Females,Projection scale\n" + Gompertz.rows("@,{M},{F},0.01") + "101,1,1,0");
    assertThat(origin(run, " with sex: 'female'"))
        .endsWith("female qx; not used: \"Projection scale\"");
    assertThat(run.numbers("x = (load 'f' with as: 'improvement')[70]")).containsExactly(0.01);
  }

  @Test
  void aTriangleWithoutItsOtherHalfIsWarnedOf() {
    Run run = file("Year,Age,Cohort,Deaths\n2000,60,1940,3\n2000,60,1939,4\n2000,61,1939,5");
    assertThat(run.numbers("x = (load 'f').deaths")).containsExactly(7, 5);
    assertThat(run.warnings).singleElement().asString().contains("line 4", "one Lexis triangle");
  }

  @Test
  void aDashAmongSmallCountsOfDeathsIsNone() {
    assertThat(file("age,deaths\n0,5\n1,-\n2,1").numbers("x = (load 'f').deaths"))
        .containsExactly(5, 0, 1);
    assertThat(file("age,deaths\n0,500\n1,-\n2,100").error("x = sum((load 'f').deaths)"))
        .contains("missing");
  }

  @Test
  void aSpanIsChosenByItsMiddleYear() {
    Run run = file("period,age,qx\n2021/23,60,0.1\n2022/24,60,0.2\n1999/01,60,0.3");
    assertThat(run.numbers("x = [qx((load 'f' with year: y), 60) for y in [2022, 2023, 2000]]"))
        .containsExactly(0.1, 0.2, 0.3);
    assertThat(origin(run, " with year: 2023")).contains("2022–2024 counts as 2023");
  }

  @Test
  void aPopulationOnNewYearsDayIsNoExposure() {
    String rows = "\n\nYear Age Female Male\n1913 0 %s 1\n1914%s 0 %s 1\n";
    Run run =
        file("Land, Deaths" + rows.formatted(10, "", 12))
            .file(
                "p",
                "Land, Population size (1-year)"
                    + rows.formatted(1000, "-", 7)
                    + "1914+ 0 1200 1\n");
    assertThat(run.numbers("x = (load 'f' with sex: 'female', exposures: 'p').exposure"))
        .containsExactly(1000, 1200);
    // The mean of 1,000 and 1,200 is 10% above the first.
    assertThat(run.warnings)
        .singleElement()
        .asString()
        .contains("1 January", "10.0%", "age 0 in 1913");
  }

  static Stream<String[]> wrongShapes() {
    return Stream.of(
        new String[] {"age,qx\n" + Gompertz.rows("@,{p}"), "starts near 1 and falls"},
        new String[] {
          "age,qx\n" + Gompertz.rows(age -> age + "," + Gompertz.lives(age) / 1e5),
          "starts near 1 and falls"
        },
        new String[] {
          "age,qx\n" + Gompertz.rows(age -> age + "," + (100 - age) / 5e3), "lower in old age"
        });
  }

  @ParameterizedTest
  @MethodSource("wrongShapes")
  void aHeadingDoesNotMakeAQButTheScriptDoes(String text, String finding) {
    Run run = file(text);
    assertThat(run.error("t = load 'f'")).contains(finding);
    assertThat(run.run("t = load 'f' with as: 'qx'").get("t")).isInstanceOf(RateTable.class);
    assertThat(run.warnings).singleElement().asString().contains(finding);
  }

  @Test
  void zerosThatPadAColumnAreWarnedOf() {
    Run run = file("age,qx\n" + Gompertz.rows("@,{F}") + "101,0\n102,0");
    run.run("t = load 'f'");
    assertThat(run.warnings).singleElement().asString().contains("`ages: 0..100`");
  }

  @Test
  void columnsAreNeverOverruled() {
    Run run =
        file("age,qx,lx,mx,deaths,exposure,other\n" + Gompertz.rows("@,{F},{l},{m},1,10,{M}"));
    assertThat(
            run.numbers(
                "t = load 'f' with columns: {qx: 'other'}\nx = [qx(t, 70), mx(t, 70), t.lives[1]]"))
        .containsExactly(
            new double[] {
              Gompertz.men(70), -Math.log1p(-Gompertz.men(70)), 1e5 * (1 - Gompertz.men(0))
            },
            within(1e-9));
    assertThat(run.numbers("x = mx((load 'f' with columns: {mx: 'other'}), 70)"))
        .containsExactly(Gompertz.men(70));
  }

  @Test
  void aColumnBringsItsSex() {
    Run run = file("age,male qx,female qx,male lx,female lx\n" + Gompertz.rows("@,{M},{F},1,{l}"));
    assertThat(origin(run, " with column: 'female qx'")).endsWith("female qx and lx");
  }

  @Test
  void stepsAreGroupsOrSingleAgesAsTheScriptSays() {
    Run run = file("age,qx\n60,0.1\n65,0.2\n70,0.3");
    assertThat(run.numbers("x = survival(split_ages(load 'f' with grouped: true), 60, 10)"))
        .containsExactly(new double[] {0.9 * 0.8}, within(1e-9));
    assertThat(run.numbers("x = qx((load 'f' with grouped: false), 65)")).containsExactly(0.2);
  }
}

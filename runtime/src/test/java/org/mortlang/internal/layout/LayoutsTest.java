package org.mortlang.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.interpreter.Run;

/**
 * One small table in the layouts that publishers use. Men have q of 0.01, 0.02 and 0.04 at 60 to
 * 62.
 */
class LayoutsTest {
  private static final double[] MEN = {0.01, 0.02, 0.04};

  private static Arguments layout(String name, String options, String text) {
    return Arguments.of(Named.of(name, text), options);
  }

  static Stream<Arguments> published() {
    return Stream.of(
        layout(
            "sexes stacked under one heading",
            "",
            "Age;qx;lx\n"
                + "Females\n"
                + "60;0,1;10\n"
                + "61;0,1;9\n"
                + "62;0,1;8,1\n"
                + "Males\n"
                + "60;0,01;10000\n"
                + "61;0,02;9900\n"
                + "62;0,04;9702"),
        layout(
            "sexes stacked, each with headings",
            "",
            "Table 1: women\n"
                + "x,qx\n"
                + "60,0.1\n"
                + "61,0.1\n"
                + "62,0.1\n\n"
                + "Table 2: men\n"
                + "x,qx\n"
                + "60,0.01\n"
                + "61,0.02\n"
                + "62,0.04"),
        layout(
            "a heading repeated in the middle",
            "",
            "Hombres\nEdad;q(x) por mil\n60;10\n61;20\n(continúa)\nEdad;q(x) por mil\n62;40"),
        layout(
            "a sex over the middle of its columns",
            "",
            ",,Male,,,Female,\n"
                + "Age,qx,lx,ex,qx,lx,ex\n"
                + "60,0.01,10000,9,0.1,100,9\n"
                + "61,0.02,9900,9,0.1,90,9\n"
                + "62,0.04,9702,9,0.1,81,9"),
        layout(
            "sexes under each measure",
            "",
            "Alder;Overlevende;;Dødshyppighed pr. 100.000;\n"
                + ";Mænd;Kvinder;Mænd;Kvinder\n"
                + "60 år;10000;100;1000;10000\n"
                + "61 år;9900;90;2000;10000\n"
                + "62 år;9702;81;4000;10000"),
        layout(
            "numbered columns",
            "",
            "Uomini\n"
                + "Età;Sopravviventi;Decessi;Probabilità di morte (per mille)\n"
                + "1;2;3;4\n"
                + "60;10000;100;10\n"
                + "61;9900;198;20\n"
                + "62;9702;388;40"),
        layout(
            "a unit that only the survivors show",
            "",
            "Mannen\nLeeftijd,Levenden,Sterftekans\n60,10000,1000\n61,9900,2000\n62,9702,4000"),
        layout(
            "single letters",
            "",
            "Males\nx,q,l,d,e\n60,0.01,10000,100,20\n61,0.02,9900,198,19\n62,0.04,9702,388,18"));
  }

  static Stream<Arguments> exported() {
    return Stream.of(
        layout(
            "a sex written only where it changes",
            "",
            "sex,age,qx\nf,60,0.1\n,61,0.1\n,62,0.1\nm,60,0.01\n,61,0.02\n,62,0.04"),
        layout(
            "a column of measures",
            "",
            "indic,sex,age,TIME_PERIOD,OBS_VALUE\n"
                + "LIFEXP,M,Y60,2020,20\n"
                + "PROBDEATH,M,Y60,2020,0.01\n"
                + "PROBDEATH,M,Y61,2020,0.02\n"
                + "PROBDEATH,M,Y62,2020,0.04\n"
                + "PROBDEATH,F,Y60,2020,0.1"),
        layout(
            "one span of years",
            "",
            "REF_DATE,Age group,Sex,Element,VALUE\n"
                + IntStream.range(0, 3)
                    .mapToObj(
                        i ->
                            "2018/2020,%s years,Males,Death probability between age x and x+1 (qx),%s\n2018/2020,%1$s years,Males,Margin of error of the death probability (m.e.(qx)),0.5\n"
                                .formatted(60 + i, MEN[i]))
                    .collect(Collectors.joining())),
        layout(
            "a table folded to fit a page",
            "",
            "Males\nAge,qx,,Age,qx\n60,0.01,,62,0.04\n61,0.02,,63,0.08"),
        layout(
            "ages across",
            "",
            "Probability of dying\nAge,60,61,62\nMales,0.01,0.02,0.04\nFemales,0.1,0.1,0.1"),
        layout(
            "a heading that only mentions age",
            "",
            "Homens\n"
                + "Idade exata em anos completos;Quociente de mortalidade\n"
                + "60;0,01\n"
                + "61;0,02\n"
                + "62;0,04"),
        layout(
            "ages with units and no heading",
            "",
            ";männlich;weiblich\n"
                + ";q(x);q(x)\n"
                + "60 Jahre;0,01;0,1\n"
                + "61 Jahre;0,02;0,1\n"
                + "62 Jahre;0,04;0,1"),
        layout(
            "a range",
            ", range: 'D2:E5'",
            "Two tables\nage,qx,,age,male qx\n60,0.5,,60,0.01\n61,0.5,,61,0.02\n62,0.5,,62,0.04"));
  }

  @ParameterizedTest
  @MethodSource({"published", "exported"})
  void theMenAreFound(String text, String options) {
    Run run = new Run().file("f.csv", text);
    assertThat(run.numbers("x = qx((load 'f.csv' with sex: 'male'" + options + "), 60..62)"))
        .containsExactly(MEN);
    assertThat(run.warnings).isEmpty();
  }

  static Stream<Arguments> twoYears() {
    return Stream.of(
        layout(
            "years stacked",
            "",
            "Life table 2000\n"
                + "age,qx\n"
                + "60,0.1\n"
                + "61,0.1\n"
                + "62,0.1\n"
                + "Life table 2001\n"
                + "age,qx\n"
                + "60,0.01\n"
                + "61,0.02\n"
                + "62,0.04"),
        layout(
            "years as sections",
            "",
            "age,qx,mx\n"
                + "2000\n"
                + "60,0.1,0.1\n"
                + "61,0.1,0.1\n"
                + "62,0.1,0.1\n"
                + "2001\n"
                + "60,0.01,0.01\n"
                + "61,0.02,0.02\n"
                + "62,0.04,0.04"),
        layout(
            "years down",
            "",
            "Dödsrisker (promille)\n"
                + ",Ålder\n"
                + "År,60 år,61 år,62 år\n"
                + "2000,100,100,100\n"
                + "2001,10,20,40\n"
                + "Källa: register"),
        layout(
            "years across in blocks",
            "with as: 'qx'",
            "age,1999,2000\n"
                + "60,0.1,0.1\n"
                + "61,0.1,0.1\n"
                + "62,0.1,0.1\n"
                + "age,2001,2002\n"
                + "60,0.01,0.1\n"
                + "61,0.02,0.1\n"
                + "62,0.04,0.1"),
        layout(
            "years across under a heading",
            "",
            "qx\n,Year\nAge,2000,2001\n60,0.1,0.01\n61,0.1,0.02\n62,0.1,0.04"),
        layout(
            "years of birth across",
            "with as: 'lx', by: 'birth_year'",
            "age,1939,1940,1941\n60,0,100,100\n61,0,100,99\n62,100,98,0\n63,96,0,0"),
        layout(
            "a column of years of birth",
            "",
            "cohort,age,qx\n1941,60,0.01\n1940,61,0.02\n1939,62,0.04\n1939,61,0.1"));
  }

  @ParameterizedTest
  @MethodSource("twoYears")
  void theYearIsFound(String text, String options) {
    assertThat(
            new Run()
                .file("f.csv", text)
                .numbers("x = qx((load 'f.csv' " + options + "), 60..62, 2001)"))
        .containsExactly(MEN, within(1e-15));
  }

  static Stream<String> selectTables() {
    return Stream.of(
        "age at entry,1,2,ultimate\n60,0.01,0.02,0.04\n61,0.011,0.021,0.041",
        "x,q[x],q[x]+1,qx+2\n60,0.01,0.02,0.04\n61,0.011,0.021,0.041",
        "Issue age,Duration,,,\n,1,2,Ult.,Att. age\n60,0.01,0.02,0.04,62\n61,0.011,0.021,0.041,63",
        "Age x,Duration 0,Duration 1,Durations 2+\n"
            + "60,0.01,,\n"
            + "61,0.011,0.02,\n"
            + "62,0.012,0.021,0.04\n"
            + "63,0.013,0.022,0.041",
        "issue age,duration,qx\n"
            + "60,1,0.01\n"
            + "60,2,0.02\n"
            + "60,ultimate,0.04\n"
            + "61,1,0.011\n"
            + "61,2,0.021\n"
            + "61,ultimate,0.041",
        """
        <XTbML><ContentClassification><ContentType>Insured Lives Mortality</ContentType></ContentClassification>
        <Table><MetaData><AxisDef id="Age"/><AxisDef id="Duration"/></MetaData><Values>
        <Axis t="60"><Axis><Y t="1">0.01</Y><Y t="2">0.02</Y></Axis></Axis><Axis t="61"><Axis><Y t="1">0.011</Y><Y t="2"/></Axis></Axis>
        </Values></Table><Table><MetaData><AxisDef id="Age"/></MetaData><Values><Axis><Y t="62">0.04</Y><Y t="63">0.041</Y></Axis></Values></Table></XTbML>\
        """,
        """
        Table Name:,Made up
        Content Type:,Annuitant Mortality
        Table # ,1
        "Row, Column (if applicable)->id:",Age,Duration
        Row\\Column,1,2
        60,0.01,0.02
        61,0.011,0.021
        Table # ,2
        "Row, Column (if applicable)->id:",Age,
        Row\\Column,1,
        62,0.04,
        63,0.041,\
        """);
  }

  @ParameterizedTest
  @MethodSource("selectTables")
  void selectTablesAreReadAndReadBackAsWritten(String text) {
    Run run = new Run().file("f.csv", text);
    for (String source : List.of("f.csv", "g.csv", "g.json")) {
      assertThat(
              run.numbers(
                  """
                  t = load "f.csv"
                  write t to "g.csv"
                  write t to "g.json"
                  t = load "%s"
                  x = [qx(t, 60), qx(t, 61), qx(t, 61, selected_at: 60), qx(t, 63, selected_at: 60), 1 - survival(t, 62, 1, selected_at: 60)]
                  """
                      .formatted(source)))
          .containsExactly(new double[] {0.01, 0.011, 0.02, 0.041, 0.04}, within(1e-15));
    }
    assertThat(run.warnings).isEmpty();
  }

  @Test
  void anImprovementScaleIsAGridThatMayBeNegative() {
    Run run =
        new Run()
            .file("f.csv", "Improvement rates\nAge,2020,2021+\n≤ 59,1%,2%\n60,-0.5%,0.3%")
            .file("g.csv", "age,rate\n60,1.5\n61,1");
    assertThat(
            run.numbers(
                "s = load 'f.csv'\n"
                    + "x = [s[40, 2021], s[60, 2020], (load 'g.csv' with as: 'improvement', per:"
                    + " 100)[60]]"))
        .containsExactly(0.02, -0.005, 0.015);
  }

  @Test
  void eachYearKeepsItsOwnOpenGroup() {
    Run run =
        new Run()
            .file(
                "f.csv",
                "year,age,qx,ex\n"
                    + "2000,60,0.5,3\n"
                    + "2000,61+,1,4\n"
                    + "2001,60,0.5,3\n"
                    + "2001,61,0.5,3\n"
                    + "2001,62+,1,2");
    assertThat(
            run.numbers(
                "x = [(value life_expectancy() on period((load 'f.csv'), y) with age: 61) for y in"
                    + " 2000..2001]"))
        .containsExactly(new double[] {4, 1.75}, within(1e-12));
  }

  @Test
  void aRateThatDisagreesWithTheSurvivorsIsNamed() {
    Run run =
        new Run()
            .file(
                "f.csv",
                "age,qx,lx\n60,0.01,10000\n61,0.2,9900\n62,0.04,9702\n63,0.05,9314\n64,0.05,8848");
    run.run("x = load 'f.csv'");
    assertThat(run.warnings).singleElement().asString().contains("qx at age 61", "line 3");
  }

  @Test
  void aPlainTableSkipsRepeatedHeadingsAndAnswersInAnyCase() {
    assertThat(
            new Run()
                .file("f.csv", "NAME,PENSION\nA,1\nNAME,PENSION\nB,2")
                .numbers("x = (load 'f.csv').pension"))
        .containsExactly(1, 2);
  }

  @Test
  void whatIsTakenForGrantedIsSaid() {
    Run run = new Run().file("f.csv", ",qx\n60,0.01\n61,0.02\n62,0.04");
    assertThat(run.numbers("x = qx((load 'f.csv'), 60..62)")).containsExactly(MEN);
    assertThat(run.warnings).singleElement().asString().contains("where the ages are");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "Smokers¶age,qx¶60,0.1¶61,0.1¶Others¶age,qx¶60,0.2¶61,0.2 # more than one table.*range:"
            + " \"A2:B4\"",
        "age,a,b¶60,0.1,1¶61,0.2,1 # Say what the numbers are",
        "<?xml version='1.0'?><!DOCTYPE x [<!ENTITY e SYSTEM 'f.csv'>]><XTbML>&e;</XTbML> #"
            + " entities",
        "<XTbML><Table> # damaged XML"
      })
  void doubtsAreErrors(String text, String message) {
    assertThat(
            new Run()
                .file("f.csv", text.replace('¶', '\n'))
                .error("x = load 'f.csv' with sex: 'male'"))
        .containsPattern(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "age,1,2,ultimate\n60,0.1,0.2,0.3\n61,0.1,0.2,0.3\n",
        "age,improvement\n60,0.01\n61,0.02\n"
      })
  void tablesOfDifferentKindsAreNotMixed(String other) {
    String counts = "age,deaths,exposure\n70,1,100\n71,2,100\n";
    for (String text : List.of(other + "\n" + counts, counts + "\n" + other)) {
      assertThat(new Run().file("a.csv", text).error("x = load 'a.csv'"))
          .contains("different kinds", "`range: \"A5:");
    }
  }
}

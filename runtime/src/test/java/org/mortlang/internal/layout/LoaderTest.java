package org.mortlang.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.interpreter.Run;
import org.mortlang.internal.kind.Kinds;

class LoaderTest {
  private static final double[] RATES = {0.0081, 0.0089, 0.0098};
  private static final String READ = "x = qx((load 'f.csv'), 60..62)";

  static Stream<String> spellings() {
    return Stream.of(
        "age,qx\n60,0.0081\n61,0.0089\n62,0.0098",
        "Scheme table, 2024 edition\n\n"
            + " AGE , QX ,\n"
            + "60,0.81%,\n"
            + ",,\n"
            + "61,0.89%,\n"
            + "62,0.98%,\n"
            + "63,,\n"
            + "\"Source: records, 2024\",,",
        "sep=;\r\nAlter;Sterbewahrscheinlichkeit in Promille\r\n60;8,1\r\n61;8,9\r\n62;9,8\r\n",
        "sep=\"\"\nage;qx\n60;0,0081\n61;0,0089\n62;0,0098\n",
        "Age\tq(x)\n60 ans\t0,0081\n61 ans\t0,0089\n62 ans\t0,0098",
        "Table 1\n"
            + "Age (years),Probability of dying between ages x and x + 1,Number surviving\n"
            + ",qx,lx\n"
            + "60–61,0.0081,\"100,000\"\n"
            + "61–62,0.0089,\"99,190\"\n"
            + "62–63,0.0098*,\"98,307\"\n"
            + "* provisional",
        "A title, with a comma\n\n"
            + "  Year  Age   qx\n"
            + "  2018  62  0,0098\n"
            + "  2018  61  0,0089\n"
            + "  2018  60  0,0081",
        "Rates per 100,000\nx|q\n60.0|810\n61.0|890\n62.0|980",
        "age,lx\n60,1000000000\n61,991900000\n62,983072090\n63,973437983.518",
        "[{\"age\": 60, \"qx\": 0.0081}, {\"qx\": 0.0089, \"age\": 61}, {\"age\": 62, \"qx\":"
            + " 0.0098}]");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void oneTableReadsTheSameHoweverItIsWritten(String text) {
    assertThat(new Run().file("f.csv", text).numbers(READ)).containsExactly(RATES, within(1e-15));
  }

  @Property(seed = "2")
  void savingChoicesDoNotMatter(
      @ForAll @IntRange(max = 3) int separator,
      @ForAll @IntRange(max = 4) int encoding,
      @ForAll @IntRange(max = 2) int lineEnd,
      @ForAll boolean quoted,
      @ForAll boolean upper,
      @ForAll boolean titled,
      @ForAll boolean comma) {
    String between = List.of(",", ";", "\t", "   ").get(separator);
    String quote = quoted || (comma && separator == 0) ? "\"" : "";
    List<String> lines =
        new ArrayList<>(titled ? List.of("Mortalité; table 7, revised", "") : List.of());
    for (String row : List.of("Âge qx", "60 0.0081", "61 0.0089", "", "62 0.0098")) {
      lines.add(
          row.isEmpty()
              ? row
              : quote
                  + (comma ? row.replace('.', ',') : row).replace(" ", quote + between + quote)
                  + quote);
    }
    String text = String.join(List.of("\n", "\r\n", "\r").get(lineEnd), lines);
    Charset charset =
        Charset.forName(
            List.of("UTF-8", "windows-1252", "UTF-16", "UTF-16LE", "x-UTF-32LE-BOM").get(encoding));
    assertThat(
            new Run()
                .file("f.csv", (upper ? text.toUpperCase(Locale.ROOT) : text).getBytes(charset))
                .numbers(READ))
        .containsExactly(RATES);
  }

  @Test
  void aFileOfDeathsFindsItsExposures() {
    String rows = "\n\n Year Age Female Male Total\n 2000 0 %s\n 2000 1+ . . .\n";
    Run run =
        new Run()
            .file(
                "X_Deaths.txt",
                "Land, Deaths (period 1x1), \tLast modified: 1 May 2020"
                    + rows.formatted("1.00 3.00 4.00"))
            .file(
                "X_Exposures.txt",
                "Land, Exposure to risk (period 1x1)" + rows.formatted("10.00 20.00 30.00"));
    assertThat(
            run.numbers(
                "x = [mx((load 'X_{f}.txt' with sex: 'male'), 0) for f in ['Deaths',"
                    + " 'Exposures']]"))
        .containsExactly(0.15, 0.15);
    assertThat(run.error("x = load 'X_Deaths.txt'")).contains("\"female\", \"male\" or \"total\"");
  }

  @Test
  void sexesAreFoundUnderStackedHeadingsAndInAColumn() {
    Run run =
        new Run()
            .file("wide.csv", ",Males,,Females,\nage,qx,lx,qx,lx\n60,0.2,10,0.1,10")
            .file("long.csv", "sex,age,deaths,exposure\nM,60,3,10\nF,60,1,10");
    assertThat(
            run.numbers("x = [qx((load 'wide.csv' with sex: s), 60) for s in ['male', 'female']]"))
        .containsExactly(0.2, 0.1);
    assertThat(
            run.numbers("x = [mx((load 'long.csv' with sex: s), 60) for s in ['female', 'total']]"))
        .containsExactly(0.1, 0.2);
  }

  @Test
  void aRowOfTotalsIsNoAge() {
    Run run =
        new Run()
            .file("f.csv", "year,age,deaths,exposure\n2000,60,1,10\n2000,61,2,10\nTotal,121,3,20");
    assertThat(run.numbers("x = (load 'f.csv').deaths")).containsExactly(1, 2);
  }

  @Test
  void optionsSayWhatHeadingsDoNot() {
    Run run = new Run().file("f.csv", "Jaren;A;B\n60;1,250;2,500");
    assertThat(
            run.numbers(
                "x = qx((load 'f.csv' with columns: {age: 'Jaren'}, column: 'B', as: 'qx', per:"
                    + " 1000, decimal: ','), 60)"))
        .containsExactly(0.0025);
  }

  static Stream<String[]> doubts() {
    return Stream.of(
        new String[] {
          "age,qx\n60,1.2\n61,0.01O8\n6x,0.1\n62,0.1\n62,0.2",
          "(?s).*line 2.*1\\.2.*line 3.*0\\.01O8.*line 4.*6x.*line 6.*age 62.*"
        },
        new String[] {"age,qx\n60,0,0081", ".*line 2.*3 cells under 2 headings.*"},
        new String[] {
          "age deaths exposure\n60 1 10\n61 10", ".*line 3.*2 cells under 3 headings.*"
        },
        new String[] {
          "age;deaths;exposure\n60;12;1.234", ".*\"1.234\" may be 1.234 or 1234.*decimal.*"
        },
        new String[] {"age,mortality rate\n60,0.01", ".*as: \"qx\".*as: \"mx\".*"},
        new String[] {"age,mx\n60,8.1\n61,8.9", ".*seem to have a unit.*per: 1000.*"},
        new String[] {
          "age,qx smokers,qx others\n60,0.2,0.1", ".*column:.*\"qx smokers\" or \"qx others\".*"
        },
        new String[] {"age,qx\n0,0.1\n1-6,0.1\n5-9,0.1", ".*age 1 runs into the one at age 5.*"},
        new String[] {"age,Lexis,deaths\n0,VV,1\n1,RR,1", ".*\"VV\" spreads the deaths.*"},
        new String[] {"age,qx\n0,0.1\n5,0.1\n10,0.1", ".*seem to be groups.*"},
        new String[] {"age,lx\n0,5\n1,6", ".*lx rises from 5 to 6.*"},
        new String[] {"age,2000,2001\n0,0.1,0.1", ".*says what its numbers.*as: \"qx\".*"},
        new String[] {
          "Death rates (cohort 1x1)\nYear Age mx\n1900 0 0.1\n1901 0 0.1", ".*years of birth.*"
        },
        new String[] {"<!DOCTYPE html><html>", ".*web page.*"},
        new String[] {"a,b\n1,\"2", ".*line 2 is never closed.*"},
        new String[] {" \n", ".*is empty.*"});
  }

  @ParameterizedTest
  @MethodSource("doubts")
  void whatCannotBeReadSurelyIsNamed(String text, String message) {
    assertThat(new Run().file("f.csv", text).error("x = load 'f.csv'")).matches(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"column: 'A'", "column: 'age', as: 'qx'", "columns: {deaths: 'age'}"})
  void theAgesCannotBeTakenForValues(String options) {
    Run run = new Run().file("f.csv", "age,qx\n60,0.1\n61,0.2");
    assertThat(run.error("x = load 'f.csv' with " + options)).contains("holds the ages");
  }

  @Test
  void rowsThatNameTheirMeasureHeedTheOptions() {
    Run run =
        new Run()
            .file(
                "f.csv",
                "measure,age,2000,2001\n"
                    + "deaths,60,.,.\n"
                    + "exposure,60,10,20\n"
                    + "exposure,61,30,40\n"
                    + "deaths,61,.,.\n"
                    + "qx,60,0.1,0.2\n"
                    + "qx,61,0.3,0.4");
    assertThat(run.run("x = qx((load 'f.csv' with as: 'qx'), 61, 2000)")).containsEntry("x", 0.3);
    assertThat(run.error("x = load 'f.csv' with as: 'lx'"))
        .contains("No kind of row in f.csv looks like lx");
    assertThat(run.error("x = load 'f.csv' with by: 'birth_year'"))
        .contains("no numbers of deaths");
  }

  @Test
  void anythingElseIsATable() {
    Run run =
        new Run()
            .file(
                "f.csv",
                "Members, at 1 May\n\n"
                    + "id,name,age,pension\n"
                    + "007,\"Lee, A\",61.5,\"1,200.50\"\n"
                    + "012,Kim,70,\n\n"
                    + "Source: payroll\n");
    Table table = (Table) run.run("t = load 'f.csv'").get("t");
    assertThat(Kinds.inline(new RecordValue(new LinkedHashMap<>(table.columns()))))
        .isEqualTo(
            "{id: [\"007\", \"012\"], name: [\"Lee, A\", \"Kim\"], age: [61.5, 70], pension:"
                + " [1200.5, ]}");
    assertThat(run.error("x = sum((load 'f.csv').pension)")).contains("line 5, column 4 of f.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json"})
  void whatIsWrittenIsReadBack(String ending) {
    Run run = Run.withData();
    run.run(
        """
        def again(thing) {
          write thing to "again.ENDING"
          return load "again.ENDING"
        }
        t = table({name: ["=1+1", "'=x", 'Ærø, "x"'], amount: [0.1 + 0.2, -1e-300, 1e22], paid: [true, false, true]})
        check sum(again(t).name == t.name) + sum(again(t).amount == t.amount) + sum(again(t).paid == t.paid) == 9
        data = load "data.csv"
        check mean(again(data).rates == data.rates) == 1
        lives = life_table(close(data), year: 2005)
        check mean(qx(again(lives), 60..120) == lives.qx) == 1
        write t to "again.ENDING"
        """
            .replace("ENDING", ending));
    assertThat(run.text("again." + ending)).contains(ending.equals("csv") ? "'=1+1" : "\"=1+1\"");
  }
}

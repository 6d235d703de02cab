package org.mortlang.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mortlang.internal.interpreter.Run;

/** The same women's q, as databases export it and as other languages head it. */
class ExportsTest {
  private static final String READ = "x = qx((load 'f' with sex: 'female'%s), [0, 65, 99])";
  private static final double[] WOMEN = Gompertz.women(0, 65, 99);

  private static Arguments file(String name, String options, String text) {
    return Arguments.of(Named.of(name, text), options);
  }

  private static String code(int age) {
    return age == 0 ? "Y_LT1" : "Y" + age;
  }

  private static String eurostat() {
    return "freq,indic_de,sex,age,geo\\TIME_PERIOD\t2018 \t2019 \n"
        + Gompertz.rows(
            age ->
                ("A,PROBDEATH,F,%s,AT\t: \t%s ep\nA,PROBDEATH,F,%1$s,BE\t0.5 \t0.5 \n"
                        + "A,PROBDEATH,M,%1$s,AT\t0.5 \t%s \nA,LIFEXP,F,%1$s,AT\t9 b\t9 ")
                    .formatted(code(age), Gompertz.q(age), Gompertz.men(age)))
        + "A,PROBDEATH,F,Y_GE85,AT\t1 \t1 \n";
  }

  static Stream<Arguments> databases() {
    return Stream.of(
        file("Eurostat's bulk file", ", year: 2019, where: {geo: 'AT'}", eurostat()),
        file(
            "Eurostat's SDMX",
            "",
            "DATAFLOW,freq,indic_de,sex,age,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n"
                + Gompertz.rows(
                    "ESTAT:DEMO_MLIFETABLE(1.0),A:Annual,PROBDEATH:Probability of dying between"
                        + " exact ages (qx),F:Females,Y@:@ years,AT:Austria,2019,{F},\n"
                        + "ESTAT:DEMO_MLIFETABLE(1.0),A:Annual,PROBSURV:Probability of surviving"
                        + " between exact ages (px),F:Females,Y@:@ years,AT:Austria,2019,{p},e")),
        file(
            "Eurostat's data browser",
            ", year: 2019",
            "Dataset:,Life table [demo_mlifetable]\n\n"
                + "Time frequency,,Annual\n"
                + "Demographic indicator,,Probability of dying between exact ages (qx)\n"
                + "Sex,,Females\n\n"
                + "TIME,2018,,2019,\n"
                + "AGE (Labels)\n"
                + Gompertz.rows("@ years,{M},,{F},p")
                + "\nSpecial value\n:,not available\n"),
        file(
            "the UN's life tables",
            ", year: 2019",
            "LocID,Location,Time,MidPeriod,SexID,Sex,AgeGrp,AgeGrpStart,AgeGrpSpan,mx,qx,px,lx\n"
                + Gompertz.rows(
                    "8,Utopia,2019,2019.5,2,Female,@,@,1,{m},{F},{p},{l}\n"
                        + "8,Utopia,2019,2019.5,1,Male,@,@,1,,{M},,")),
        file(
            "the UN's workbooks",
            ", year: 2022, where: {area: 'Utopia'}",
            "Population Division\nProbability of dying (qx)\n,,,,Age\nIndex,Area,Sex,Period,"
                + Gompertz.across(",", Integer::toString)
                + "\n1,World,Female,2020-2025,"
                + Gompertz.across(",", age -> "" + Gompertz.men(age))
                + "\n2,Utopia,Female,2020-2025,"
                + Gompertz.across(",", age -> "" + Gompertz.q(age))),
        file(
            "the WHO's observatory",
            "",
            "IndicatorCode,Indicator,Period,Dim1 type,Dim1,Dim2 type,Dim2,FactValueNumeric\n"
                + Gompertz.rows(
                    "LIFE_30,nqx - probability of dying,2019,Sex,Female,Age Group,@ years,{F}\n"
                        + "LIFE_30,nqx - probability of dying,2019,Sex,Both sexes,Age Group,@"
                        + " years,{M}")),
        file(
            "Destatis's flat file",
            "",
            "time_label;time;1_variable_label;1_variable_attribute_code;1_variable_attribute_label;2_variable_attribute_code;2_variable_attribute_label;value;value_unit;value_variable_label\n"
                + Gompertz.rows(
                        "Jahr;2021/23;Geschlecht;GESW;weiblich;ALT@;@"
                            + " Jahre;{F};Ziffer;Sterbewahrscheinlichkeit [q(x)]\n"
                            + "Jahr;2021/23;Geschlecht;GESM;männlich;ALT@;@"
                            + " Jahre;{M};Ziffer;Sterbewahrscheinlichkeit [q(x)]")
                    .replace('.', ',')),
        file(
            "PX-Web's table, with labels only where they change",
            ", year: 2019",
            "\"Death risks by region, age, sex and year\"\n\n,,,2018,2019\n00 Utopia"
                + Gompertz.rows(",@ years,men,0.5,{M}\n,,women,0.5,{F}")),
        file(
            "a px file",
            "",
            "CHARSET=\"ANSI\";\n"
                + "TITLE=\"Probability of \"\n"
                + "\"death\";\n"
                + "TITLE[sv]=\"Döda\";\n"
                + "STUB=\"age\";\n"
                + "HEADING=\"sex\";\n"
                + "VALUES(\"age\")="
                + Gompertz.across(",", age -> "\"" + age + " years\"")
                + ";\nVALUES(\"sex\")=\"men\",\"women\";\nDATA=\n"
                + Gompertz.rows("\"..\" {F}")
                + ";"),
        file(
            "JSON-stat",
            "",
            "{\"class\":\"dataset\",\"label\":\"Probability of"
                + " death\",\"id\":[\"s\",\"a\"],\"dimension\":{\"s\":{\"label\":\"sex\",\"category\":{\"index\":{\"2\":1,\"1\":0},\"label\":{\"1\":\"Males\",\"2\":\"Females\"}}},\"a\":{\"label\":\"age\",\"category\":{\"index\":["
                + Gompertz.across(",", age -> "\"" + age + "\"")
                + "]}}},\"value\":["
                + Gompertz.across(",", age -> "null")
                + ","
                + Gompertz.across(",", age -> "" + Gompertz.q(age))
                + "]}"));
  }

  static Stream<Arguments> headings() {
    return Stream.of(
        file("letters after a symbol", "", "age,qx_m,qx_f\n" + Gompertz.rows("@,{M},{F}")),
        file("letters joined to it", "", "age,qxF,qxM\n" + Gompertz.rows("@,{F},{M}")),
        file("letters after a letter", "", "age,qm,qf\n" + Gompertz.rows("@,{M},{F}")),
        file(
            "years with a word",
            ", year: 2019",
            "Female qx\nage,Year 2018,Year 2019\n" + Gompertz.rows("@ >>,{M},{F}")),
        file(
            "a second block with its columns in another order",
            "",
            "Men\nage,qx,px\n"
                + Gompertz.rows("@,{M},0.9")
                + "Women\n,px,qx\n"
                + Gompertz.rows("@,{p},{F}")),
        file(
            "a year after the symbol",
            "",
            "age,q men 2014,q women 2014\n" + Gompertz.rows("@,{M},{F}")),
        file(
            "a total over the sexes",
            ", column: 'Total'",
            "qx\n,Total,,Single,\nage,Total,Women,Total,Women\n"
                + Gompertz.rows("@,{M},{F},{M},{M}")),
        file(
            "many totals before the first age",
            ", where: {geo: 7}",
            "geo,sex,age,qx\n"
                + Gompertz.rows(1, 300, geo -> geo + ",F,Total,0.01")
                + Gompertz.rows("7,F,@,{F}")),
        file(
            "rows without numbers before the first age",
            "",
            "source,year,age,sex,qx\nCensus,2018,Age,F,\n" + Gompertz.rows("Census,2018,@,F,{F}")),
        file(
            "the middles of years",
            ", year: 2019",
            "ref_period,sex,x,qx\n" + Gompertz.rows("2018.5,F,@,{M}\n2019.5,F,@,{F}")),
        file(
            "sexes over the middle of their years",
            ", year: 2018",
            "qx\nAge,,Men,,,Women,\n,2018,2019,2020,2018,2019,2020\n"
                + Gompertz.rows("@,{M},{M},{M},{F},{M},{M}")),
        file("H and M", "", "Edad;qx H;qx M\n" + Gompertz.rows("@;{M};{F}")),
        file("V and M in Spanish", "", "Sexo;Edad;qx\n" + Gompertz.rows("V;@;{M}\nM;@;{F}")),
        file("M and V in Dutch", "", "Geslacht;Leeftijd;qx\n" + Gompertz.rows("M;@;{M}\nV;@;{F}")),
        file(
            "a legend",
            "",
            "\"Sex (1=female, 2=male)\",age,qx\n" + Gompertz.rows("1,@,{F}\n2,@,{M}")),
        file(
            "codes",
            ", codes: {male: 0, female: 1}",
            "g,age,qx\n" + Gompertz.rows("0,@,{M}\n1,@,{F}\n9,@,0.5")),
        file(
            "one column for both sexes",
            "",
            "age,qx,qx men,qx women\n" + Gompertz.rows("@,0.5,{M},{F}")),
        file(
            "one block for both sexes",
            "",
            "age,qx\nMen and women\n"
                + Gompertz.rows("@,{M}")
                + "Women\n"
                + Gompertz.rows("@,{F}")
                + "Total\n"
                + Gompertz.rows("@,{M}")),
        file(
            "commutation columns",
            "",
            "Women\nx,q(x),l(x),D(x),N(x),M(x),S(x)\n" + Gompertz.rows("@,{F},{l},7,8,9,6")),
        file("a margin of error", "", "Women\nage,qx,m.e.(qx)\n" + Gompertz.rows("@,{F},{M}")),
        file(
            "years in names",
            ", year: 2019",
            "Women\nage,qx_2018,qx_2019\n" + Gompertz.rows("@,{M},{F}")),
        file(
            "a group of columns",
            ", column: 'Rural'",
            "Women,Urban,,Rural,\nage,qx,ex,qx,ex\n" + Gompertz.rows("@,{M},9,{F},9")),
        file(
            "a block by its title",
            ", where: {title: 'Rural'}",
            "Women\nage,qx\nUrban\n" + Gompertz.rows("@,{M}") + "Rural\n" + Gompertz.rows("@,{F}")),
        file(
            "bad cells in other years",
            ", year: 2019",
            "sex,year,age,qx\n"
                + Gompertz.rows("F,2019,@,{F}\n?,2018,@,x7\nF,2020 to date,@,1.5\nF,2018,6x,1")));
  }

  static Stream<Arguments> languages() {
    return Stream.of(
        file(
            "Polish",
            "",
            "Płeć;Wiek;Prawdopodobieństwo zgonu\n"
                + Gompertz.rows("kobiety;@ lat;{F}\nmężczyźni;@ lat;{M}")),
        file(
            "Czech",
            "",
            "Ženy\nVěk;Pravděpodobnost úmrtí;Počet dožívajících\n" + Gompertz.rows("@;{F};{l}")),
        file("Chinese", "", "年龄,死亡概率(男),死亡概率(女)\n" + Gompertz.rows("@岁,{M},{F}")),
        file(
            "Japanese, with the weeks of the first year",
            "",
            "生命表（女）\n年齢,死亡率,生存数\n0週,0.00007,100000\n1,0.00001,99993\n2月,0.00001,99990\n"
                + Gompertz.rows("@年,{F},{l}")),
        file("Korean", "", "연령별,사망확률(남자),사망확률(여자)\n" + Gompertz.rows("@세,{M},{F}")));
  }

  @ParameterizedTest
  @MethodSource({"databases", "headings", "languages"})
  void theWomenAreFound(String text, String options) {
    Run run = new Run().file("f", text);
    assertThat(run.numbers(READ.formatted(options))).containsExactly(WOMEN);
    assertThat(run.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0,windows-1250", "1,windows-1250", "2,GB18030", "3,windows-31j", "4,x-windows-949"})
  void theWordsShowTheEncoding(int language, String encoding) {
    String text = (String) ((Named<?>) languages().toList().get(language).get()[0]).getPayload();
    Run run = new Run().file("f", text.getBytes(Charset.forName(encoding)));
    assertThat(run.numbers(READ.formatted(""))).containsExactly(WOMEN);
  }

  @ParameterizedTest
  @CsvSource({"x,Dx,Px", "x,nDx,nNx", "xi,Di,Pi"})
  void symbolsNameDeathsAndAPopulation(String age, String deaths, String population) {
    Run run =
        new Run().file("f", String.join(",", age, deaths, population) + "\n60,2,100\n61,3,100");
    assertThat(run.numbers("x = (load 'f').rates")).containsExactly(0.02, 0.03);
    assertThat(run.warnings).singleElement().asString().contains("taken for the exposure");
  }

  @Test
  void downloadsAreUnpacked() throws IOException {
    byte[] text = eurostat().getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(gzipped)) {
      out.write(text);
    }
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zipped)) {
      out.putNextEntry(new ZipEntry("table.tsv"));
      out.write(text);
    }
    String read = READ.formatted(", year: 2019, where: {geo: 'AT'}");
    assertThat(new Run().file("f", gzipped.toByteArray()).numbers(read)).containsExactly(WOMEN);
    assertThat(new Run().file("f", zipped.toByteArray()).numbers(read)).containsExactly(WOMEN);
    assertThat(new Run().file("f", Arrays.copyOf(gzipped.toByteArray(), 50)).error(read))
        .contains("damaged gzip");
  }

  @Test
  void inAnUnknownLanguageTheNumbersShowTheColumns() {
    Run run =
        new Run()
            .file(
                "f", "ηλικία;επιζώντες;ποσοστό;πιθανότητα\n" + Gompertz.rows("@ ετών;{l};{m};{F}"));
    assertThat(run.numbers("x = qx((load 'f'), [0, 65, 99])")).containsExactly(WOMEN);
    assertThat(run.warnings).singleElement().asString().contains("where the ages are");
  }

  @Test
  void eurostatsOpenClassStartsAfterEachYearsLastAge() {
    Run run =
        new Run()
            .file(
                "demo_magec.tsv",
                "unit,sex,age,geo\\time\t2019 \t2018 \nNR,F,TOTAL,AT\t15 \t9 \nNR,F,Y1,AT\t4 \t3 \n"
                    + "NR,F,Y2,AT\t5 p\t: \nNR,F,Y_LT1,AT\t0 \t4 \nNR,F,Y_OPEN,AT\t6 \t2 \n");
    assertThat(run.numbers("x = (load 'demo_magec.tsv' with year: 2019).deaths"))
        .containsExactly(0, 4, 5, 6);
    assertThat(run.numbers("x = (load 'demo_magec.tsv' with year: 2018).deaths"))
        .containsExactly(4, 3, 2);
  }

  @Test
  void theWhosRawFilesHaveTheirGroupsByPosition() {
    String row = "10,1980,%s2,7,%s,%s,%s,,,,%s,,,,,,,,,,,,,,%s,,,,,0\n";
    Function<String, String> headings =
        name ->
            IntStream.rangeClosed(1, 26)
                .mapToObj(i -> name + i)
                .collect(Collectors.joining(",", "Sex,Frmat,", "\n"));
    Run run =
        new Run()
            .file(
                "d",
                "Country,Year,Cause,"
                    + headings.apply("Deaths")
                    + row.formatted("A000,", 30, 4, 2, 9, 15)
                    + row.formatted("A001,", 4, 1, 1, 1, 1))
            .file(
                "p",
                "Country,Year,"
                    + headings.apply("Pop")
                    + row.formatted("", 9999, 100, 400, 9000, 300));
    run.run(
        "t = load 'd' with where: {cause: 'A000'}, exposures: 'p'\n"
            + "check sum(t.ages == [0, 1, 5, 75]) == 4");
    assertThat(run.numbers("x = (load 'd' with where: {cause: 'A000'}, exposures: 'p').rates"))
        .containsExactly(0.04, 0.005, 0.001, 0.05);
    assertThat(run.warnings).anyMatch(warning -> warning.contains("holds a population"));
  }

  @Test
  void wondersTotalsAndWithheldCellsAreNoFaults() {
    Run run =
        new Run()
            .file(
                "f",
                "Notes\tSingle-Year Ages\tGender\tDeaths\tPopulation\tCrude Rate\n"
                    + "\t< 1 year\tFemale\t10\t2000\t500.0\n"
                    + "\t< 1 year\tMale\t12\t2000\t600.0\n"
                    + "Total\t< 1 year\t\t22\t4000\t550.0\n"
                    + "\t1 year\tFemale\t20\t1000\tUnreliable\n"
                    + "\t2 years\tFemale\tSuppressed\tNot Applicable\tSuppressed\n"
                    + "---\n");
    assertThat(run.numbers("x = mx((load 'f' with sex: 'female'), 0..1)"))
        .containsExactly(0.005, 0.02);
    assertThat(run.warnings).singleElement().asString().contains("taken for the exposure");
  }
}

package org.mortlang.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.interpreter.Run;

/**
 * Where the reader asks, each option that it offers leads to a result, or to a question that does.
 */
class HintsTest {
  private static final String TEXT = "\"[^\"]*\"";
  private static final Pattern WRITTEN = Pattern.compile("`(\\w+: [^`…]+)`");
  private static final Pattern LISTED =
      Pattern.compile("`(\\w+):` with ((?:" + TEXT + "(?: \\([^)]*\\))?(?:, | or )?)+)");
  private static final Pattern LEFT_OUT = Pattern.compile("[Ll]eave out `(\\w+)`");
  private static final Pattern OPTION = Pattern.compile("(\\w+): (\\{[^}]*}|" + TEXT + "|[\\w.]+)");

  private static Arguments doubt(String question, String text) {
    return doubt(question, text, Map.of());
  }

  private static Arguments doubt(String question, String text, Map<String, String> options) {
    return Arguments.of(question, Named.of("file", text), options);
  }

  static Stream<Arguments> doubts() {
    String select =
        Gompertz.rows(
            40, 80, age -> "%s,%s,%s".formatted(age, Gompertz.q(age) / 2, Gompertz.q(age)));
    return Stream.of(
        doubt("more than one sex", "Age,M,F\n" + Gompertz.rows("@,{M},{F}")),
        doubt("may be chances of dying", "Age,M\n" + Gompertz.rows("@,{M}")),
        doubt("plain table", "Age,Male,Female\n" + Gompertz.rows("@,{M},{F}")),
        doubt("plain table", "Age,Base,Loaded\n" + Gompertz.rows("@,{F},{M}")),
        doubt("plain table", "Age,Alive\n" + Gompertz.rows("@,{l}")),
        doubt("plain table", "Age,Exposure,Claims\n" + Gompertz.rows("@,1000,1@")),
        doubt("plain table", "id,qx\n" + Gompertz.rows("@,{F}")),
        doubt("by age and year", "age,2000,2001\n" + Gompertz.rows("@,{M},{F}")),
        doubt(
            "could be qx",
            "age,qx {a},\"qx \"\"b\"\"\",lx,lx\n" + Gompertz.rows("@,{M},{F},1,{l}")),
        doubt("could be qx", "age,qx,qx\n" + Gompertz.rows("@,{M},{F}")),
        doubt("could be qx", "Smokers,,,Others,\nAge,qx,,Age,qx\n" + Gompertz.rows("@,{M},,@,{F}")),
        doubt(
            "could be qx",
            "Age,qx,,Age,qx\n"
                + Gompertz.rows(0, 80, age -> "%s,0.1,,%s,0.2".formatted(age + 18, age))),
        doubt(
            "could be deaths",
            "age,deaths A,exposure A,deaths B,exposure B\n" + Gompertz.rows("@,1@,9000,2@,8000")),
        doubt(
            "could be the age", "age last birthday,age nearest birthday,qx\n60,61,0.1\n61,62,0.2"),
        doubt("kind of row", "what,age,value\n" + Gompertz.rows("qx raw,@,{M}\nqx smooth,@,{F}")),
        doubt(
            "a table for each",
            "region,value kind,age,qx\n"
                + Gompertz.rows("N,a,@,{M}\nN,b,@,{F}\nS,a,@,{F}\nS,b,@,{M}")),
        doubt(
            "a table for each",
            "qx\nAge,"
                + Gompertz.across(",", Integer::toString)
                + "\nNorth,"
                + Gompertz.across(",", age -> "" + Gompertz.q(age))
                + "\nSouth,"
                + Gompertz.across(",", age -> "" + Gompertz.men(age))),
        doubt(
            "more than one table",
            "Smokers\nage,qx\n"
                + Gompertz.rows("@,{M}")
                + "\nOthers\nage,qx\n"
                + Gompertz.rows("@,{F}")),
        doubt("different kinds", "age,qx\n60,0.1\n61,0.2\n\nage,improvement\n60,0.01\n61,0.02"),
        doubt("which sex each code", "sex,age,qx\n" + Gompertz.rows("0,@,{M}\n1,@,{F}")),
        doubt("women there die faster", "sex,age,qx\n" + Gompertz.rows("2,@,{M}\n1,@,{F}")),
        doubt("seem to be groups", "age,qx\n60,0.1\n65,0.2\n70,0.3"),
        doubt("seem to be groups", "age,deaths,exposure\n62,1,90\n67,2,80\n72,3,70"),
        doubt("attained age or by age at selection", "age,1,ultimate\n" + select),
        doubt(
            "middle of none",
            "period,age,qx\n2018-2022,60,0.1\n2020-2024,60,0.2",
            Map.of("year", "2021")),
        doubt("years of birth", "Cohort table\nage,year,qx\n60,1950,0.1\n60,1951,0.1"),
        doubt("may be 1.234 or 1234", "age\tdeaths\texposure\n60\t12\t1.234"),
        doubt("above 1", "age,qx\n60,8.1\n61,8.9"),
        doubt(
            "look like plain ones",
            "Death probabilities per 1000\nage,qx\n" + Gompertz.rows("@,{F}")),
        doubt(
            "starts near 1",
            "age,qx\n" + Gompertz.rows(age -> age + "," + Gompertz.lives(age) / 1e5)),
        doubt("lower in old age", "age,qx\n" + Gompertz.rows(age -> age + "," + (100 - age) / 5e3)),
        doubt("fractions that rise", "age,deaths\n" + Gompertz.rows("@,{F}")),
        doubt(
            "holds 2 tables",
            SoaReaderTest.file(
                "Annuitant Mortality",
                SoaReaderTest.byAge("Employee", 60),
                SoaReaderTest.byAge("Retiree", 60))));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("doubts")
  void everyHintLeadsToAResult(String question, String text, Map<String, String> options) {
    assertThat(question(text, options)).contains(question);
    follow(text, options, 0);
  }

  /** The error, or the warning that a plain table came back; empty if there is a result. */
  private static String question(String text, Map<String, String> options) {
    Run run = new Run().file("f", text);
    String with =
        options.entrySet().stream()
            .map(each -> each.getKey() + ": " + each.getValue())
            .collect(Collectors.joining(", "));
    try {
      run.run("t = load 'f'" + (options.isEmpty() ? "" : " with " + with));
    } catch (UserError e) {
      return e.getMessage() + " " + e.hint();
    }
    return run.warnings.stream()
        .filter(warning -> warning.contains("plain table"))
        .findFirst()
        .orElse("");
  }

  private static void follow(String text, Map<String, String> options, int depth) {
    String question = question(text, options);
    if (question.isEmpty()) {
      return;
    }
    List<Map<String, String>> ways = ways(question, options);
    assertThat(ways).as("%s gives: %s", options, question).isNotEmpty();
    assertThat(depth).as("%s still gives: %s", options, question).isLessThan(5);
    ways.forEach(way -> follow(text, way, depth + 1));
  }

  private static List<Map<String, String>> ways(String hint, Map<String, String> options) {
    List<String> added =
        new ArrayList<>(WRITTEN.matcher(hint).results().map(each -> each.group(1)).toList());
    for (MatchResult listed : LISTED.matcher(hint).results().toList()) {
      Pattern.compile(TEXT)
          .matcher(listed.group(2))
          .results()
          .forEach(choice -> added.add(listed.group(1) + ": " + choice.group()));
    }
    List<Map<String, String>> ways = new ArrayList<>();
    for (String written : added) {
      Map<String, String> way = new LinkedHashMap<>(options);
      OPTION
          .matcher(written)
          .results()
          .forEach(option -> way.put(option.group(1), option.group(2)));
      ways.add(way);
    }
    for (MatchResult left : LEFT_OUT.matcher(hint).results().toList()) {
      Map<String, String> way = new LinkedHashMap<>(options);
      way.remove(left.group(1));
      ways.add(way);
    }
    return ways;
  }
}

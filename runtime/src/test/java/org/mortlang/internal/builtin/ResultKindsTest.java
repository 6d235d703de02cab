package org.mortlang.internal.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mortlang.internal.call.Builtin;
import org.mortlang.internal.call.VerbNames;
import org.mortlang.internal.interpreter.Interpreter;
import org.mortlang.internal.interpreter.ParameterOverrides;
import org.mortlang.internal.interpreter.Run;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.kind.ValueKind;

/**
 * With assertions on, every call of a built-in checks its result against its declaration. So the
 * declarations are true of all that any test calls, and these tests see to it that nothing is left
 * out.
 */
class ResultKindsTest {
  private static final String VALUES =
      """
      data    = load "data.csv"
      model   = fit lee_carter to data
      future  = simulate model with paths: 3
      ageing  = gompertz(1e-5, 1.1)
      column  = [3, 1]
      texts   = ["b", "a"]
      columns = [column, column]
      by_age  = series([60, 61], column)
      grid    = qx(data, 60..61, 2000..2001)
      paths   = qx(future, 60, 2010..2011)
      rows    = long(grid)
      def mu(x, a) = a
      """;

  private static final String SHAPES = "2; column; columns; by_age; grid; paths";
  private static Map<String, Object> values = Map.of();

  @BeforeAll
  static void bind() {
    values = Run.withData().run(VALUES);
  }

  @Test
  void aFalseDeclarationFails() {
    Builtin wrong = Builtin.of("wrong", "", Kinds.TEXT, call -> 1.0);
    assertThatThrownBy(() -> new Interpreter(new Run(), Map.of()).call(wrong, List.of(), Map.of()))
        .hasStackTraceContaining("wrong declares [text], but gave number");
  }

  @Test
  void theScriptsCallEveryBuiltin() throws IOException {
    StringBuilder scripts = new StringBuilder();
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/scripts"))) {
      for (Path file : files.toList()) {
        scripts.append(Files.readString(file).replaceAll("#.*", ""));
      }
    }
    assertThat(Library.names())
        .filteredOn(name -> Library.find(name) instanceof Builtin && !VerbNames.isVerb(name))
        .filteredOn(name -> !Pattern.compile("\\b" + name + "\\(").matcher(scripts).find())
        .isEmpty();
  }

  /** Each argument in turn takes the place of the §. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exp(§)                 | SHAPES
          max(§)                 | 2, 1; column, 1; columns, 1; by_age, 1; grid, 1; paths, 1; column, by: {a: texts}
          is_missing(§)          | SHAPES; rows
          sum(§)                 | column; columns; [columns, column]; paths; [grid]; [paths]; [annuity()]; normal(); column, by: {a: texts}
          mean(§)                | column; uniform([0, 0], [1, 1]); paths; column, by: {a: texts}
          quantile(§)            | column, 0.5; column, [0.1, 0.9]; paths, 0.5; paths, [0.1, 0.9]; column, 0.5, by: {a: texts}
          where(§, true)         | column; texts; by_age; rows
          sort(§)                | column; texts; rows, by: "age"
          distinct(§)            | column; texts
          cumsum(§)              | column; by_age
          diff(§)                | column; by_age
          year_of(§)             | "2020-01-01"; ["2020-01-01"]
          law(§)                 | mu; mu, a: 0.1
          survival(§)            | ageing, 60, 1; ageing, column, 1; ageing, 60..61, 1; future, 60..61, 1, 2010
          fit §                  | gompertz to data with years: 2000..2000; li_lee to {a: data, b: (load "data.csv")}
          simulate § with paths: 2 | model; {a: model}; normal(); uniform([0, 0], [1, 1]); random_walk(2); lifetimes({a: ageing})
          value §, interest: 0   | annuity() on ageing with age: 60; annuity() on ageing with age: column; \
              annuity() on ageing with age: 60..61; annuity(term: 1) on model with age: 60..61, year: 2000..2001; \
              annuity(term: 1) on future with age: 60..61, year: 2010; cashflows(annuity()) on ageing with age: 60; \
              duration(annuity(0)) on ageing with age: 60
          """)
  void eachDeclaredKindOccurs(String call, String arguments) {
    List<Object> results = new ArrayList<>();
    for (String argument : arguments.replace("SHAPES", SHAPES).split(";", -1)) {
      results.add(evaluate(call.replace("§", argument.strip())));
    }
    List<ValueKind<?>> declared = ((Builtin) Library.named(call.split("\\W", 2)[0])).results();
    assertThat(declared).allMatch(kind -> results.stream().anyMatch(kind::holds));
    assertThat(results).allMatch(result -> declared.stream().anyMatch(kind -> kind.holds(result)));
  }

  private static Object evaluate(String expression) {
    Run run = Run.withData();
    return new Interpreter(run, values)
        .run(run.parse("x = " + expression), ParameterOverrides.NONE)
        .orElseThrow();
  }
}

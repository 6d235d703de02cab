package org.mortlang.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
  private static final List<String> WORDS =
      List.of(
          "x", "f", "1", "2.5%", "=", "==", "+", "-", "^", "..", ".", ",", ":", "(", ")", "[", "]",
          "{", "}", "\"", "'", "\n", "#", "if", "then", "else", "for", "in", "def", "return",
          "print", "write", "to", "load", "value", "on", "with", "not", "import", "param", "😀");

  private static Source source(String text) {
    return new Source("test.mort", text);
  }

  /** The tree with every grouping in parentheses. */
  private static String grouped(Expression expression) {
    if (expression instanceof Expression.Binary binary) {
      return "("
          + grouped(binary.left())
          + " "
          + binary.operator()
          + " "
          + grouped(binary.right())
          + ")";
    }
    return expression instanceof Expression.Unary unary
        ? "(" + unary.operator() + " " + grouped(unary.operand()) + ")"
        : expression.span().text();
  }

  @ParameterizedTest
  @CsvSource({
    "1 + 2 * 3, (1 + (2 * 3))",
    "1 - 2 - 3, ((1 - 2) - 3)",
    "-2^2, (- (2 ^ 2))",
    "2^-1, (2 ^ (- 1))",
    "2^3^2, (2 ^ (3 ^ 2))",
    "1..n + 1, (1 .. (n + 1))",
    "a < 1..2, (a < (1 .. 2))",
    "a or not b == c and d, (a or ((not (b == c)) and d))",
    "-f(x).y[1], (- f(x).y[1])"
  })
  void operatorsBindAsTheManualSays(String text, String expected) {
    assertThat(grouped(Syntax.expression(source(text)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = 1 +\n2",
        "x = (1\n+ 2)",
        "x =\n{a:\n1\n}",
        "x = load 'a'\n\n  with sex: 'male',\n year: 1",
        "x = fit m to\nd",
        "if a { }\nelse { }",
        "x = r.to\r\n"
      })
  void anUnfinishedLineGoesOn(String text) {
    assertThat(Syntax.script(source(text + "\nprint 1"))).hasSize(2);
  }

  @Test
  void withTakesEveryOptionThatFollows() {
    Expression.Call call =
        (Expression.Call) Syntax.expression(source("f(load 'a' with b: 1, c: 2)"));
    assertThat(call.arguments()).hasSize(1);
    assertThat(((Expression.Verb) call.arguments().get(0).value()).arguments())
        .extracting(Expression.Argument::name)
        .containsExactly(null, "b", "c");
  }

  @Test
  void placesCountCharactersAndAnyLineEnd() {
    SyntaxException error =
        catchThrowableOfType(
            SyntaxException.class, () -> Syntax.script(source("a = 1\r\nb = 2\rc = '😀' ?")));
    assertThat(error.span()).hasToString("test.mort:3:9");
  }

  @Test
  void deepNestingIsRefused() {
    assertThatThrownBy(() -> Syntax.script(source("x = " + "(".repeat(100_000))))
        .hasMessageContaining("nested more than 200");
    for (String step : List.of("-", "not ", "1 + ", "2 ^ ", "f(1, 2) + ", "if a then 1 else ")) {
      assertThatThrownBy(() -> Syntax.script(source("x = " + step.repeat(100_000) + "1")))
          .hasMessageContaining("more than 10,000 parts in a row");
    }
    assertThat(Syntax.script(source("x = [" + "1 + 1, ".repeat(20_000) + "]"))).hasSize(1);
  }

  @Property(seed = "1", tries = 3_000)
  void anyTextParsesOrGetsAPlacedSentence(
      @ForAll @Size(max = 12) List<@IntRange(max = 40) Integer> picks) {
    String text = "x = " + picks.stream().map(WORDS::get).collect(Collectors.joining(" "));
    try {
      assertThat(Syntax.script(source(text))).isNotEmpty();
    } catch (SyntaxException e) {
      assertThat(e.getMessage()).endsWith(".").doesNotContain("<EOF>", "\n");
      assertThat(e.hint()).isNotBlank();
      assertThat(e.span().line()).isBetween(1, (int) (text + ".").lines().count());
    }
  }
}

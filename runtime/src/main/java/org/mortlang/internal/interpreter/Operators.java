package org.mortlang.internal.interpreter;

import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.CompetingRisks;
import org.mortlang.internal.builtin.Contracts;
import org.mortlang.internal.builtin.Shapes;
import org.mortlang.internal.call.Elementwise;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.Mixed;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.report.Chart;
import org.mortlang.internal.report.Kinds;
import org.mortlang.internal.report.Part;
import org.mortlang.internal.valuation.Contract;

/** What the operators do. */
final class Operators {
  private Operators() {}

  static Object unary(String operator, Object value) {
    if (value instanceof Contract && operator.equals("-")) {
      return Contracts.arithmetic("*", -1.0, value);
    }
    return operator.equals("-")
        ? Elementwise.map("-", x -> -x, false, value)
        : Elementwise.map("not", x -> 1 - x, true, truths("not", value));
  }

  static Object binary(String operator, Object a, Object b) {
    if (a instanceof Contract || b instanceof Contract) {
      return Contracts.arithmetic(operator, a, b);
    }
    return switch (operator) {
      case "+" ->
          a instanceof Part || b instanceof Part
              ? overlay(a, b)
              : a instanceof Basis one && b instanceof Basis other
                  ? CompetingRisks.of(one, other)
                  : arithmetic("+", Double::sum, a, b);
      case "-" -> arithmetic("-", (x, y) -> x - y, a, b);
      case "*" -> arithmetic("*", (x, y) -> x * y, a, b);
      case "/" -> arithmetic("/", (x, y) -> x / y, a, b);
      case "^" -> arithmetic("^", Math::pow, a, b);

      case "and" ->
          Elementwise.operator("and", Math::min, true).apply(truths("and", a), truths("and", b));
      case "or" ->
          Elementwise.operator("or", Math::max, true).apply(truths("or", a), truths("or", b));
      case "==" -> compare(operator, order -> order == 0, a, b);
      case "!=" -> compare(operator, order -> order != 0, a, b);
      case "<" -> compare(operator, order -> order < 0, a, b);
      case "<=" -> compare(operator, order -> order <= 0, a, b);
      case ">" -> compare(operator, order -> order > 0, a, b);
      case ">=" -> compare(operator, order -> order >= 0, a, b);
      default -> throw new IllegalArgumentException(operator);
    };
  }

  private static Object arithmetic(
      String symbol, DoubleBinaryOperator function, Object a, Object b) {
    return Elementwise.operator(symbol, function, false).apply(a, b);
  }

  private static Chart overlay(Object a, Object b) {
    if (a instanceof Chart under && b instanceof Chart over) {
      return under.overlay(over);
    }
    throw new MortException(
        "Only line, scatter, bar, histogram and fan charts can be overlaid.",
        "To show things side by side, put them in a list.");
  }

  static Object range(Object from, Object to, Monitor monitor) {
    return Shapes.range(end(from), end(to), 1, monitor);
  }

  private static double end(Object value) {
    if (value instanceof Missing missing) {
      throw missing.error();
    }
    if (value instanceof Double number) {
      return number;
    }
    throw new MortException(
        "The ends of a range must be numbers, but one is " + Kinds.phrase(value) + ".",
        "Write it as 60..90.");
  }

  private static Object compare(String operator, IntPredicate holds, Object a, Object b) {
    boolean equality = operator.equals("==") || operator.equals("!=");
    if (a instanceof Mixed
        || b instanceof Mixed
        || (a instanceof Column left
            && left.present().findAny().isEmpty()
            && b instanceof String)) {
      // In a list of mixed kinds, a number is simply not the text that is looked for.
      return Elementwise.eachItem(
          a,
          b,
          (x, y) ->
              equality && isTextAndNumber(x, y)
                  ? (Object) holds.test(1)
                  : compare(operator, holds, x, y));
    }
    if (a instanceof String x && b instanceof String y) {
      int order = x.compareToIgnoreCase(y);
      return holds.test(order != 0 ? order : x.compareTo(y));
    }
    if ((a instanceof String || b instanceof String)
        && !(a instanceof Missing || b instanceof Missing)) {
      throw new MortException(
          "`%s` cannot compare %s with %s.".formatted(operator, Kinds.phrase(a), Kinds.phrase(b)),
          "Compare numbers with numbers and texts with texts; a number in quotes is a text.");
    }
    if (a instanceof Missing || b instanceof Missing) {
      throw ((Missing) (a instanceof Missing ? a : b)).error();
    }
    return Elementwise.operator(
            operator, (x, y) -> holds.test(x < y ? -1 : x > y ? 1 : 0) ? 1 : 0, true)
        .apply(a, b);
  }

  private static boolean isTextAndNumber(Object a, Object b) {
    return (a instanceof String && b instanceof Double)
        || (a instanceof Double && b instanceof String);
  }

  private static Object truths(String operator, Object value) {
    if (value instanceof Mixed list) {
      list.stream().forEach(item -> truths(operator, item));
      return value;
    }
    Object sample =
        value instanceof Paths paths && paths.labels().size() > 0 ? paths.columns(0).get(0) : value;
    if (sample instanceof Boolean
        || sample instanceof Missing
        || (sample instanceof Numeric numeric
            && (numeric.cells().kind() == Column.Kind.TRUTHS || numeric.cells().size() == 0))) {
      return value;
    }
    throw new MortException(
        "`%s` works on truth values, but got %s.".formatted(operator, Kinds.phrase(value)),
        "Compare first, as in `x > 0`.");
  }
}

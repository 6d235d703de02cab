package org.mortlang.internal.interpreter;

import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.DateOrder;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.MixedList;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.data.Sequences;
import org.mortlang.internal.kind.Elementwise;
import org.mortlang.internal.kind.Kinds;

/** What the operators do with numbers and texts. Other kinds of value define their own. */
final class Operators {
  private Operators() {}

  static Object unary(String operator, Object value) {
    if (operator.equals("not")) {
      return Elementwise.map("not", x -> 1 - x, true, truths("not", value));
    }
    Object own = Kinds.negate(value);
    return own != null ? own : Elementwise.map("-", x -> -x, false, value);
  }

  static Object binary(String operator, Object a, Object b) {
    Object own = Kinds.binary(operator, a, b);
    if (own != null) {
      return own;
    }
    return switch (operator) {
      case "+" -> arithmetic("+", Double::sum, a, b);
      case "-" -> arithmetic("-", (x, y) -> x - y, a, b);
      case "*" -> arithmetic("*", (x, y) -> x * y, a, b);
      case "/" -> arithmetic("/", (x, y) -> x / y, a, b);
      case "^" -> arithmetic("^", Math::pow, a, b);

      case "and" ->
          Elementwise.operator("and", Math::min, true).apply(truths("and", a), truths("and", b));
      case "or" ->
          Elementwise.operator("or", Math::max, true).apply(truths("or", a), truths("or", b));
      case "==" -> comparison(operator, order -> order == 0, a, b);
      case "!=" -> comparison(operator, order -> order != 0, a, b);
      case "<" -> comparison(operator, order -> order < 0, a, b);
      case "<=" -> comparison(operator, order -> order <= 0, a, b);
      case ">" -> comparison(operator, order -> order > 0, a, b);
      case ">=" -> comparison(operator, order -> order >= 0, a, b);
      default -> throw new IllegalArgumentException(operator);
    };
  }

  private static Object arithmetic(
      String symbol, DoubleBinaryOperator function, Object a, Object b) {
    return Elementwise.operator(symbol, function, false).apply(a, b);
  }

  static Object range(Object from, Object to, Monitor monitor) {
    return Sequences.range(end(from), end(to), 1, monitor);
  }

  private static double end(Object value) {
    if (value instanceof Missing missing) {
      throw missing.error();
    }
    if (value instanceof Double number) {
      return number;
    }
    throw new UserError(
        "The ends of a range must be numbers, but one is " + Kinds.phrase(value) + ".",
        "Write it as 60..90.");
  }

  /** Dates are compared by time, unless their texts give the same answer. */
  private static Object comparison(String operator, IntPredicate holds, Object a, Object b) {
    if (DateOrder.holdsDates(b) && DateOrder.holdsDates(a)) {
      boolean equality = operator.equals("==") || operator.equals("!=");
      boolean textual =
          equality
              ? DateOrder.isIso(a) == DateOrder.isIso(b)
              : DateOrder.isIso(a) && DateOrder.isIso(b);
      if (!textual) {
        return compare(operator, holds, DateOrder.days(a, b), DateOrder.days(b, a));
      }
    }
    return compare(operator, holds, a, b);
  }

  /** Warns if a list is searched for a text that it also has in another case, or with spaces. */
  static void warnOfNearMatch(Object left, Object right, Monitor monitor) {
    if (left instanceof MixedList list && right instanceof String wanted) {
      IntStream.range(0, list.size())
          .filter(
              row ->
                  list.itemOrNull(row) instanceof String text
                      && !text.equals(wanted)
                      && text.strip().equalsIgnoreCase(wanted))
          .findFirst()
          .ifPresent(
              row ->
                  monitor.warn(
                      "%s is not equal to %s, at %s; to take them alike, compare lower(trim(…))."
                          .formatted(list.literal(row), Words.quote(wanted), list.place(row))));
    }
  }

  private static Object compare(String operator, IntPredicate holds, Object a, Object b) {
    boolean equality = operator.equals("==") || operator.equals("!=");
    if (a instanceof MixedList
        || b instanceof MixedList
        || (a instanceof Column left
            && left.present().findAny().isEmpty()
            && b instanceof String)) {
      // Within a list, a number and a text are unequal. It is no error, so that a mixed list or an
      // empty column can be searched for a text.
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
      throw new UserError(
          "`%s` cannot compare %s with %s.".formatted(operator, Kinds.phrase(a), Kinds.phrase(b)),
          "Compare numbers with numbers and texts with texts; a number in quotes is a text.");
    }
    if (a instanceof Missing || b instanceof Missing) {
      Missing gap = (Missing) (a instanceof Missing ? a : b);
      throw a instanceof String || b instanceof String
          ? new UserError(
              "There is no data for " + gap.place() + ", so it cannot be compared.",
              "Fill the gaps first, as with if_missing(x, \"\"), or guard with `not is_missing(x)"
                  + " and …`.")
          : gap.error();
    }
    // Adding zero turns −0 into 0, which Double.compare would put after it.
    return Elementwise.operator(
            operator, (x, y) -> holds.test(Double.compare(x + 0.0, y + 0.0)) ? 1 : 0, true)
        .apply(a, b);
  }

  private static boolean isTextAndNumber(Object a, Object b) {
    return (a instanceof String && b instanceof Double)
        || (a instanceof Double && b instanceof String);
  }

  private static Object truths(String operator, Object value) {
    if (value instanceof MixedList list) {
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
    throw new UserError(
        "`%s` works on truth values, but got %s.".formatted(operator, Kinds.phrase(value)),
        "Compare first, as in `x > 0`.");
  }
}

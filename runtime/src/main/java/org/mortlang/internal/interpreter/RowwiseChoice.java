package org.mortlang.internal.interpreter;

import java.util.List;
import java.util.stream.IntStream;
import org.mortlang.internal.call.Builtin;
import org.mortlang.internal.call.ScriptException;
import org.mortlang.internal.call.Session;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Merging;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.kind.Elementwise;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.syntax.Expression;

/**
 * An `if` whose condition is a list. Each side is worked out only for the rows that take it, so
 * that a missing cell or a logarithm of 0 in another row does no harm. That holds through operators
 * and the built-ins that go element by element; anything else, such as sum(x), sees all rows.
 */
final class RowwiseChoice {
  private final Evaluator evaluator;
  private final Scope scope;
  private final Session session;

  /** The condition of the outermost `if`, whose shape the result has. */
  private final Numeric shape;

  RowwiseChoice(Evaluator evaluator, Scope scope, Session session, Numeric shape) {
    this.evaluator = evaluator;
    this.scope = scope;
    this.session = session;
    this.shape = shape;
  }

  static boolean isCondition(Object value) {
    return value instanceof Numeric numeric
        && (numeric.cells().kind() == Column.Kind.TRUTHS || numeric.cells().size() == 0);
  }

  Object evaluate(Expression.Conditional choice) {
    int[] all = IntStream.range(0, shape.cells().size()).toArray();
    return Elementwise.inShapeOf(shape, choose(choice, shape.cells(), all));
  }

  static boolean isLogical(String operator) {
    return operator.equals("and") || operator.equals("or");
  }

  /** An `and` or `or` whose left side is the condition. */
  Object evaluate(Expression.Binary logical) {
    int[] all = IntStream.range(0, shape.cells().size()).toArray();
    return Elementwise.inShapeOf(shape, guard(logical, shape.cells(), all));
  }

  /** The right side is worked out only for the rows that the left side leaves open. */
  private ListValue guard(Expression.Binary logical, Column left, int[] rows) {
    double[] truths = left.numbers();
    boolean and = logical.operator().equals("and");
    int[] open =
        IntStream.range(0, rows.length)
            .filter(i -> (truths[i] != 0) == and)
            .map(i -> rows[i])
            .toArray();
    ListValue right = side(logical.right(), open);
    ListValue settled = ListValue.repeated(!and, rows.length - open.length);
    return (ListValue)
        Operators.binary(
            logical.operator(),
            left,
            and ? Merging.chosen(truths, right, settled) : Merging.chosen(truths, settled, right));
  }

  private ListValue choose(Expression.Conditional choice, Column condition, int[] rows) {
    double[] truths;
    try {
      truths = condition.numbers();
    } catch (UserError e) {
      throw ScriptException.at(choice.condition().span(), e);
    }
    int[] yes =
        IntStream.range(0, rows.length).filter(i -> truths[i] != 0).map(i -> rows[i]).toArray();
    int[] no =
        IntStream.range(0, rows.length).filter(i -> truths[i] == 0).map(i -> rows[i]).toArray();
    return Merging.chosen(truths, side(choice.yes(), yes), side(choice.no(), no));
  }

  private ListValue side(Expression expression, int[] rows) {
    if (rows.length == 0) {
      return Column.of();
    }
    Object value = inRows(expression, rows);
    if (value instanceof ListValue list) {
      return list;
    }
    if (value instanceof Paths || value instanceof Table) {
      throw new ScriptException(
          expression.span(),
          "With a list as its condition, `if` chooses item by item, but this is "
              + Kinds.phrase(value)
              + ".",
          "Give one value or a list on each side; to choose once, write `sum(c) > 0` or `mean(c) =="
              + " 1`.");
    }
    return ListValue.repeated(value, rows.length);
  }

  /** One value for all the rows, or a list with one for each. */
  private Object inRows(Expression expression, int[] rows) {
    try {
      return compute(expression, rows);
    } catch (UserError e) {
      throw ScriptException.at(Evaluator.errorSpan(expression), e);
    }
  }

  private Object compute(Expression expression, int[] rows) {
    if (expression instanceof Expression.Unary unary) {
      return Operators.unary(unary.operator(), inRows(unary.operand(), rows));
    }
    if (expression instanceof Expression.Binary binary && !binary.operator().equals("..")) {
      Object left = inRows(binary.left(), rows);
      if (isLogical(binary.operator()) && isCondition(left)) {
        return guard(binary, (Column) left, rows);
      }
      return left instanceof Boolean truth && binary.operator().equals(truth ? "or" : "and")
          ? left
          : Operators.binary(binary.operator(), left, inRows(binary.right(), rows));
    }
    if (expression instanceof Expression.Conditional inner) {
      Object condition = inRows(inner.condition(), rows);
      return isCondition(condition)
          ? choose(inner, (Column) condition, rows)
          : inRows(Evaluator.truth(condition, inner.condition()) ? inner.yes() : inner.no(), rows);
    }
    if (expression instanceof Expression.Call call
        && call.function() instanceof Expression.Name name
        && scope.findFunction(name.name()) instanceof Builtin builtin) {
      List<Expression> each = builtin.elementwiseArguments(call.arguments(), call.span());
      if (!each.isEmpty()) {
        SyntaxTrees.warnOfAmbiguity(call, builtin.signature(), session);
        return builtin.call(
            call.arguments(),
            argument ->
                each.contains(argument)
                    ? inRows(argument, rows)
                    : evaluator.evaluate(argument, scope),
            call.span(),
            session);
      }
    }
    Object whole = evaluator.evaluate(expression, scope);
    ListValue items = Elementwise.itemsOf(whole);
    if (items == null) {
      return whole;
    }
    Elementwise.requireAligned(shape, whole);
    ListValue.requireSameSize(shape.cells().size(), items.size());
    return items.part(rows);
  }
}

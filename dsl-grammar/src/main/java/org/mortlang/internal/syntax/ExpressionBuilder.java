package org.mortlang.internal.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.syntax.Expression.Argument;
import org.mortlang.internal.syntax.antlr.MortParser;
import org.mortlang.internal.syntax.antlr.MortParserBaseVisitor;

/** Builds the syntax tree of an expression from ANTLR's parse tree. */
final class ExpressionBuilder extends MortParserBaseVisitor<Expression> {
  private final Source source;

  ExpressionBuilder(Source source) {
    this.source = source;
  }

  @Override
  public Expression visitConditional(MortParser.ConditionalContext rule) {
    return new Expression.Conditional(
        span(rule),
        visit(rule.expression(0)),
        visit(rule.expression(1)),
        visit(rule.expression(2)));
  }

  @Override
  public Expression visitVerb(MortParser.VerbContext rule) {
    Expression.Verb verb = verb(rule, rule.expression(), rule.with());
    for (Argument argument : verb.arguments()) {
      if (argument.value() instanceof Expression.Verb inner && !inner.parenthesised()) {
        throw new SyntaxException(
            inner.span(),
            "This `%s` is part of `%s`, so it needs parentheses."
                .formatted(inner.verb(), verb.verb()),
            SyntaxErrors.VERBS);
      }
    }
    return verb;
  }

  Expression.Verb verb(
      ParserRuleContext rule,
      List<MortParser.ExpressionContext> operands,
      MortParser.@Nullable WithContext with) {
    List<Argument> arguments = new ArrayList<>();
    operands.forEach(operand -> arguments.add(new Argument(span(operand), null, visit(operand))));
    if (with != null) {
      with.option().forEach(option -> arguments.add(option(option)));
    }
    return new Expression.Verb(span(rule), rule.start.getText(), List.copyOf(arguments), false);
  }

  private Argument option(MortParser.OptionContext rule) {
    return new Argument(
        Syntax.span(source, rule.NAME()), rule.NAME().getText(), visit(rule.expression()));
  }

  @Override
  public Expression visitDisjunction(MortParser.DisjunctionContext rule) {
    return chain(rule);
  }

  @Override
  public Expression visitConjunction(MortParser.ConjunctionContext rule) {
    return chain(rule);
  }

  @Override
  public Expression visitNegation(MortParser.NegationContext rule) {
    return rule.NOT() == null
        ? visit(rule.comparison())
        : new Expression.Unary(span(rule), "not", visit(rule.negation()));
  }

  @Override
  public Expression visitComparison(MortParser.ComparisonContext rule) {
    refuseChain(rule.COMPARE(), "Comparisons do not chain.", "Write `a < b and b < c`.");
    return chain(rule);
  }

  @Override
  public Expression visitRange(MortParser.RangeContext rule) {
    refuseChain(
        rule.DOTS(),
        "Ranges do not chain.",
        "For steps other than 1, write range(from, to, step).");
    return chain(rule);
  }

  @Override
  public Expression visitSum(MortParser.SumContext rule) {
    return chain(rule);
  }

  @Override
  public Expression visitProduct(MortParser.ProductContext rule) {
    return chain(rule);
  }

  @Override
  public Expression visitSigned(MortParser.SignedContext rule) {
    return rule.MINUS() == null
        ? visit(rule.power())
        : new Expression.Unary(span(rule), "-", visit(rule.signed()));
  }

  @Override
  public Expression visitPower(MortParser.PowerContext rule) {
    return chain(rule);
  }

  private void refuseChain(List<TerminalNode> operators, String message, String hint) {
    if (operators.size() > 1) {
      throw new SyntaxException(Syntax.span(source, operators.get(1)), message, hint);
    }
  }

  /** Operands with operators between them, grouped from the left. */
  private Expression chain(ParserRuleContext rule) {
    Expression left = visit(rule.getChild(0));
    for (int i = 1; i < rule.getChildCount(); i += 2) {
      TerminalNode operator = (TerminalNode) rule.getChild(i);
      ParserRuleContext right = (ParserRuleContext) rule.getChild(i + 1);
      left =
          new Expression.Binary(
              span(rule).through(span(right)),
              Syntax.span(source, operator),
              operator.getText(),
              left,
              visit(right));
    }
    return left;
  }

  @Override
  public Expression visitPostfix(MortParser.PostfixContext rule) {
    Expression target = visit(rule.atom());
    for (MortParser.SuffixContext suffix : rule.suffix()) {
      Span span = span(rule).through(span(suffix));
      if (suffix instanceof MortParser.CallContext call) {
        target = new Expression.Call(span, target, arguments(call));
      } else if (suffix instanceof MortParser.IndexContext index) {
        target = new Expression.Index(span, target, all(index.expression()));
      } else {
        TerminalNode name = ((MortParser.FieldContext) suffix).NAME();
        target = new Expression.Field(span, target, Syntax.span(source, name), name.getText());
      }
    }
    return target;
  }

  private List<Argument> arguments(MortParser.CallContext call) {
    List<Argument> arguments = new ArrayList<>();
    boolean named = false;
    for (MortParser.ArgumentContext argument : call.argument()) {
      if (argument.option() != null) {
        arguments.add(option(argument.option()));
        named = true;
      } else if (named) {
        throw new SyntaxException(
            span(argument),
            "An argument without a name cannot follow a named one.",
            "Move it forward, or write it as `name: value`.");
      } else {
        arguments.add(new Argument(span(argument), null, visit(argument.expression())));
      }
    }
    return List.copyOf(arguments);
  }

  @Override
  public Expression visitNumber(MortParser.NumberContext rule) {
    String digits = rule.getText().replace("_", "");
    double value;
    try {
      // Moving the point keeps 0.7% the very same number as 0.007.
      int places = digits.endsWith("%") ? 2 : 0;
      value = new BigDecimal(digits.replace("%", "")).scaleByPowerOfTen(-places).doubleValue();
    } catch (NumberFormatException | ArithmeticException e) {
      value = Double.POSITIVE_INFINITY;
    }
    if (Double.isInfinite(value)) {
      throw new SyntaxException(
          span(rule), "This number is out of range.", "Numbers reach to about 1e308.");
    }
    return new Expression.Literal(span(rule), value);
  }

  @Override
  public Expression visitTruth(MortParser.TruthContext rule) {
    return new Expression.Literal(span(rule), rule.TRUE() != null);
  }

  @Override
  public Expression visitName(MortParser.NameContext rule) {
    return new Expression.Name(span(rule), rule.getText());
  }

  @Override
  public Expression visitGroup(MortParser.GroupContext rule) {
    Expression inner = visit(rule.expression());
    return inner instanceof Expression.Verb verb
        ? new Expression.Verb(verb.span(), verb.verb(), verb.arguments(), true)
        : inner;
  }

  @Override
  public Expression visitList(MortParser.ListContext rule) {
    MortParser.GeneratorContext generator = rule.generator();
    if (generator == null) {
      return new Expression.ListOf(span(rule), all(rule.expression()));
    }
    return new Expression.Comprehension(
        span(rule),
        visit(rule.expression(0)),
        generator.NAME().getText(),
        visit(generator.expression(0)),
        generator.IF() == null ? null : visit(generator.expression(1)));
  }

  @Override
  public Expression visitRecord(MortParser.RecordContext rule) {
    List<Expression.Entry> entries = new ArrayList<>();
    for (MortParser.EntryContext entry : rule.entry()) {
      Expression key =
          entry.NAME() == null
              ? visit(entry.text())
              : new Expression.Literal(Syntax.span(source, entry.NAME()), entry.NAME().getText());
      entries.add(new Expression.Entry(key, visit(entry.expression())));
    }
    return new Expression.RecordOf(span(rule), List.copyOf(entries));
  }

  @Override
  public Expression visitText(MortParser.TextContext rule) {
    if (rule.piece().stream().allMatch(piece -> piece.expression() == null)) {
      return new Expression.Literal(
          span(rule),
          rule.piece().stream().map(ExpressionBuilder::characters).collect(Collectors.joining()));
    }
    return new Expression.Text(span(rule), all(rule.piece()));
  }

  @Override
  public Expression visitPiece(MortParser.PieceContext rule) {
    if (rule.expression() == null) {
      return new Expression.Literal(span(rule), characters(rule));
    }
    return new Expression.Interpolation(
        span(rule),
        visit(rule.expression()),
        rule.FORMAT() == null ? null : rule.FORMAT().getText());
  }

  private static String characters(MortParser.PieceContext piece) {
    return piece.BRACE() == null ? piece.getText() : piece.getText().substring(0, 1);
  }

  private List<Expression> all(List<? extends ParserRuleContext> rules) {
    return rules.stream().map(this::visit).toList();
  }

  private Span span(ParserRuleContext rule) {
    return Syntax.span(source, rule);
  }
}

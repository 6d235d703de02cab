package org.mortlang.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of the syntax tree that does something. */
public sealed interface Statement {
  Span span();

  record Bind(Span span, String name, Expression value) implements Statement {}

  record Param(Span span, String name, Expression value) implements Statement {}

  record Def(Span span, String name, List<Parameter> parameters, List<Statement> body)
      implements Statement {}

  record Return(Span span, Expression value) implements Statement {}

  record Print(Span span, Expression value) implements Statement {}

  record Write(Span span, Expression.Verb action) implements Statement {}

  record Check(Span span, Expression condition, @Nullable Expression message)
      implements Statement {}

  record For(Span span, String variable, Expression source, List<Statement> body)
      implements Statement {}

  record If(Span span, Expression condition, List<Statement> yes, List<Statement> no)
      implements Statement {}

  record Import(Span span, String path) implements Statement {}

  /** A parameter of a {@code def}. */
  record Parameter(String name, @Nullable Expression defaultValue) {}
}

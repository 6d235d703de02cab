package org.mortlang.internal.interpreter;

import org.mortlang.internal.call.Invocable;
import org.mortlang.internal.call.Signature;
import org.mortlang.internal.syntax.Statement;

/** A function that a script defines. Its scope holds the names as they were at its `def`. */
final class Defined implements Invocable {
  final Statement.Def definition;
  final Scope scope;
  private final Signature signature;

  private Defined(Statement.Def definition, Scope scope) {
    this.definition = definition;
    this.scope = scope;
    this.signature =
        new Signature(
            definition.name(),
            definition.parameters().stream()
                .map(
                    parameter ->
                        new Signature.Slot(
                            parameter.name(), parameter.defaultValue() == null, true))
                .toList(),
            Signature.Rest.NONE);
  }

  static Defined in(Scope scope, Statement.Def definition) {
    Defined function = new Defined(definition, scope.snapshot());
    function.scope.bind(definition.name(), function);
    scope.bind(definition.name(), function);
    return function;
  }

  @Override
  public Signature signature() {
    return signature;
  }
}

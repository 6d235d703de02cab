package org.mortlang.internal.interpreter;

import org.mortlang.internal.call.Invocable;
import org.mortlang.internal.call.Signature;
import org.mortlang.internal.syntax.Statement;

/** A function that a script defines. Its scope holds the names as they were at its `def`. */
final class UserFunction implements Invocable {
  final Statement.Def definition;
  final Scope scope;
  private final Signature signature;

  private UserFunction(Statement.Def definition, Scope scope) {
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

  static UserFunction in(Scope scope, Statement.Def definition) {
    UserFunction function = new UserFunction(definition, scope.snapshot());
    function.scope.bind(definition.name(), function);
    scope.bind(definition.name(), function);
    return function;
  }

  @Override
  public Signature signature() {
    return signature;
  }
}

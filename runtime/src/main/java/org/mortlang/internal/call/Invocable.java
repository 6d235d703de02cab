package org.mortlang.internal.call;

import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.kind.ValueKind;

/** A function: a built-in, or one that a script defines. */
public interface Invocable extends Kinds.Opaque {
  Signature signature();

  @Override
  default ValueKind<Kinds.Opaque> kind() {
    return Kinds.FUNCTION;
  }

  @Override
  default String description() {
    return "the function " + signature().name();
  }
}

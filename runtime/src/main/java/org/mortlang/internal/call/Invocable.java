package org.mortlang.internal.call;

import org.mortlang.internal.report.Kinds;

/** A function: a built-in, or one that a script defines. */
public interface Invocable extends Kinds.Opaque {
  Signature signature();

  @Override
  default String kind() {
    return "function";
  }

  @Override
  default String description() {
    return "the function " + signature().name();
  }
}

package org.mortlang.internal.kind;

import org.mortlang.internal.core.Numbers;

/** A finite number. */
final class NumberKind extends SingleKind<Double> {
  NumberKind() {
    super("number", Double.class);
  }

  @Override
  String inline(Double number) {
    return Numbers.plain(number);
  }

  @Override
  String phrase(Double number) {
    return "the number " + Numbers.unrounded(number);
  }
}

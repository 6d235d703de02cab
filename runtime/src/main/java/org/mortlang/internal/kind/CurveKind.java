package org.mortlang.internal.kind;

import org.mortlang.internal.valuation.Interest;

/** A yield curve. */
final class CurveKind extends RecipeKind<Interest> {
  CurveKind() {
    super("curve", Interest.class);
  }

  @Override
  String inline(Interest curve) {
    return curve.description();
  }
}

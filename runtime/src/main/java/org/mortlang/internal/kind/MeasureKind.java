package org.mortlang.internal.kind;

import org.mortlang.internal.valuation.Measure;

/** The premium, the reserve or the cash flows of a contract. */
final class MeasureKind extends RecipeKind<Measure> {
  MeasureKind() {
    super("contract", Measure.class);
  }

  @Override
  String inline(Measure measure) {
    return measure.description();
  }

  @Override
  String phrase(Measure measure) {
    return "the " + measure.name() + " of a contract";
  }
}

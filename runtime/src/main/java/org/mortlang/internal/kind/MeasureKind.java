package org.mortlang.internal.kind;

import org.mortlang.internal.valuation.ValuationMeasure;

/** The premium, the reserve or the cash flows of a contract. */
final class MeasureKind extends RecipeKind<ValuationMeasure> {
  MeasureKind() {
    super("contract", ValuationMeasure.class);
  }

  @Override
  String inline(ValuationMeasure measure) {
    return measure.description();
  }

  @Override
  String phrase(ValuationMeasure measure) {
    return "the " + measure.name() + " of a contract";
  }
}

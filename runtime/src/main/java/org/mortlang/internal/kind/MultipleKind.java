package org.mortlang.internal.kind;

import org.mortlang.internal.study.MultipleFit;

/** A basis whose multiple is yet to be fitted. */
final class MultipleKind extends RecipeKind<MultipleFit.Model> {
  MultipleKind() {
    super("model", MultipleFit.Model.class);
  }

  @Override
  String inline(MultipleFit.Model model) {
    return "a multiple of " + model.standard().description() + ", yet to be fitted";
  }
}

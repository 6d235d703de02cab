package org.mortlang.internal.kind;

import org.mortlang.internal.model.GapcModel;

/** A model over time that is yet to be fitted. */
final class ModelKind extends RecipeKind<GapcModel> {
  ModelKind() {
    super("model", GapcModel.class);
  }

  @Override
  String inline(GapcModel model) {
    return "the " + model.title() + " model";
  }
}

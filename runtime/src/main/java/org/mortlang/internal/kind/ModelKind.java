package org.mortlang.internal.kind;

import org.mortlang.internal.model.Model;

/** A model over time that is yet to be fitted. */
final class ModelKind extends RecipeKind<Model> {
  ModelKind() {
    super("model", Model.class);
  }

  @Override
  String inline(Model model) {
    return "the " + model.title() + " model";
  }
}

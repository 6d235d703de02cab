package org.mortlang.internal.kind;

import org.mortlang.internal.simulation.ScenarioSource;

/** What `one_year` makes of a fit, for `simulate`. */
final class OneYearViewKind extends RecipeKind<ScenarioSource> {
  OneYearViewKind() {
    super("one-year view", ScenarioSource.class);
  }

  @Override
  String inline(ScenarioSource view) {
    return phrase(view);
  }
}

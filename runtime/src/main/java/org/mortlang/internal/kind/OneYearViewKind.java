package org.mortlang.internal.kind;

import org.mortlang.internal.simulation.Prospect;

/** What `one_year` makes of a fit, for `simulate`. */
final class OneYearViewKind extends RecipeKind<Prospect> {
  OneYearViewKind() {
    super("one-year view", Prospect.class);
  }

  @Override
  String inline(Prospect view) {
    return phrase(view);
  }
}

package org.mortlang.internal.kind;

import org.mortlang.internal.valuation.Status;

/** Two lives, and which of them must be alive. */
final class StatusKind extends RecipeKind<Status> {
  StatusKind() {
    super("pair of lives", Status.class);
  }

  @Override
  String inline(Status status) {
    return status.description();
  }
}

package org.mortlang.internal.kind;

import org.mortlang.internal.statistics.RandomVector;

/** The distribution of one or several variables. */
final class DistributionKind extends RecipeKind<RandomVector> {
  DistributionKind() {
    super("distribution", RandomVector.class);
  }

  @Override
  String inline(RandomVector distribution) {
    return distribution.description();
  }
}

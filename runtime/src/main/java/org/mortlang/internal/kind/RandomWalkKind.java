package org.mortlang.internal.kind;

import org.mortlang.internal.core.Words;
import org.mortlang.internal.simulation.Sampler;

/** A random walk that is yet to be drawn. */
final class RandomWalkKind extends RecipeKind<Sampler.RandomWalk> {
  RandomWalkKind() {
    super("distribution", Sampler.RandomWalk.class);
  }

  @Override
  String inline(Sampler.RandomWalk walk) {
    return "a random walk of " + Words.count(walk.steps(), "step");
  }
}

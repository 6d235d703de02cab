package org.mortlang.internal.call;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.simulation.Seed;
import org.mortlang.internal.simulation.Subject;

/** Remembers what each seed was first used for, to warn when it is used for something else. */
final class SeedUses {
  /** A host may draw from a new seed on every request, so the oldest are forgotten. */
  private static final int MOST_KEPT = 1_000;

  /** The draws of one seed for different purposes are independent. */
  private record Stream(long seed, Seed.Purpose purpose) {}

  private final Map<Stream, List<Subject>> firsts = new LinkedHashMap<>();

  /** Notes a simulation of some things together, and warns if it takes the draws of others. */
  synchronized void note(Seed seed, Seed.Purpose purpose, List<Subject> subjects, Monitor monitor) {
    if (!seed.chosen()) {
      return;
    }
    List<Subject> first = firsts.putIfAbsent(new Stream(seed.number(), purpose), subjects);
    if (firsts.size() > MOST_KEPT) {
      firsts.remove(firsts.keySet().iterator().next());
    }
    if (first != null
        && first.stream().noneMatch(one -> subjects.stream().anyMatch(one::isVariantOf))) {
      monitor.warn(
          "Seed %s was already used for %s, so this simulation of something else takes the same draws, and the two may have a correlation of up to 1; give each its own seed, or simulate fits together, as in `simulate {a: one, b: other}`."
              .formatted(seed.number(), first.get(0).description()));
    }
  }
}

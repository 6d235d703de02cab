package org.mortlang.internal.addin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;

/** The latest tables, fits and expressions, so that many formulas work each out once. */
final class ResultCache {
  private static final int MOST_KEPT = 64;

  private final Map<List<?>, Outcome> kept = new LinkedHashMap<>(16, 0.75f, true);

  /** A value or a fault, with the warnings that every formula which uses it has to repeat. */
  record Outcome(@Nullable Object value, @Nullable UserError fault, List<String> warnings) {}

  /** A second formula waits for the first, in place of doing the same work. */
  synchronized Outcome recall(List<?> key, Supplier<Outcome> work) {
    Outcome outcome = kept.get(key);
    if (outcome == null) {
      outcome = work.get();
      kept.put(key, outcome);
      if (kept.size() > MOST_KEPT) {
        kept.remove(kept.keySet().iterator().next());
      }
    }
    return outcome;
  }
}

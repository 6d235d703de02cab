package org.mortlang.internal.valuation;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Words;

/**
 * What a contract says besides its numbers.
 *
 * @param states the names in its `while`; empty for the default
 * @param causes the names in its `cause`; empty for the default
 * @param indexation a curve that the amount rises by; a rate is among the numbers
 * @param schedule takes the place of the amount
 */
public record Provisions(
    List<String> states,
    List<String> causes,
    @Nullable Interest indexation,
    @Nullable Schedule schedule) {
  public static final Provisions NONE = new Provisions(List.of(), List.of(), null, null);

  Stream<String> details(boolean onDeath) {
    List<String> names = onDeath ? causes : states;
    return Stream.of(
            schedule == null ? "" : "amount: " + schedule.description(),
            indexation == null ? "" : "indexation: " + indexation.description(),
            names.isEmpty() ? "" : (onDeath ? "cause: " : "while: ") + Words.choices(names))
        .filter(detail -> !detail.isEmpty());
  }
}

package org.mortlang.internal.valuation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;

/**
 * The status, with its bases, that each policy is valued on: one for all, or one for each group.
 */
public final class BasisGroups {
  private final Map<String, Status> statuses;
  private final ListValue names;
  private final Function<Object, String> text;

  private BasisGroups(
      Map<String, Status> statuses, ListValue names, Function<Object, String> text) {
    this.statuses = statuses;
    this.names = names;
    this.text = text;
  }

  public static BasisGroups of(Status status) {
    return new BasisGroups(Map.of("", status), ListValue.of(List.of("")), String::valueOf);
  }

  /**
   * A status for each group.
   *
   * @param names the group of each policy, or a single one for all
   * @param text writes a name as text, since groups may also be numbered
   */
  public static BasisGroups of(
      Map<String, Status> statuses, @Nullable ListValue names, Function<Object, String> text) {
    if (names == null) {
      throw new ArgumentException(
          "basis",
          "There are several bases, so `group` has to name each policy's own.",
          "Add `group:` with " + Words.choices(statuses.keySet()) + ", or a column of these.");
    }
    return new BasisGroups(statuses, names, text);
  }

  List<Basis> bases() {
    return statuses.values().stream().flatMap(status -> status.bases().stream()).toList();
  }

  boolean hasTwoLives() {
    return statuses.values().stream().anyMatch(status -> status.kind() != Status.Kind.SINGLE);
  }

  /** Whether there are groups at all. */
  boolean isNamed() {
    return !statuses.keySet().equals(Set.of(""));
  }

  /** Whether there is a name for each policy, and not one for all. */
  boolean listed() {
    return names.size() != 1;
  }

  int size() {
    return names.size();
  }

  Object name(int policy) {
    return names.item(listed() ? policy : 0);
  }

  /** A group's name may differ in case and in spaces around it, as it does in members' files. */
  Status status(int policy) {
    Object item = name(policy);
    String name = text.apply(item);
    Status exact = statuses.get(name);
    if (exact != null) {
      return exact;
    }
    List<String> alike = statuses.keySet().stream().filter(name.strip()::equalsIgnoreCase).toList();
    if (alike.size() != 1) {
      throw new UserError(
          item instanceof Missing missing
              ? "`group` is " + missing.description() + "."
              : "There is no basis for the group " + Words.quote(name) + ".",
          "The groups are "
              + Words.list(statuses.keySet().stream().map(Words::quote).toList(), "and")
              + ".");
    }
    return requireNonNull(statuses.get(alike.get(0)));
  }
}

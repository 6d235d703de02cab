package org.mortlang.internal.valuation;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.GroupNames;
import org.mortlang.internal.data.ListValue;

/** The model, with its bases, that each policy is valued on: one for all, or one for each group. */
public final class BasisGroups {
  private final Map<String, RiskModel> models;
  private final ListValue names;
  private final Function<Object, String> text;

  private BasisGroups(
      Map<String, RiskModel> models, ListValue names, Function<Object, String> text) {
    this.models = models;
    this.names = names;
    this.text = text;
  }

  public static BasisGroups of(RiskModel model) {
    return new BasisGroups(Map.of("", model), ListValue.of(List.of("")), String::valueOf);
  }

  /**
   * A model for each group.
   *
   * @param names the group of each policy, or a single one for all
   * @param text writes a name as text, since groups may also be numbered
   */
  public static BasisGroups of(
      Map<String, ? extends RiskModel> models,
      @Nullable ListValue names,
      Function<Object, String> text) {
    if (names == null) {
      throw new ArgumentException(
          "basis",
          "There are several bases, so `group` has to name each policy's own.",
          "Add `group:` with " + Words.choices(models.keySet()) + ", or a column of these.");
    }
    return new BasisGroups(new LinkedHashMap<>(models), names, text);
  }

  List<Basis> bases() {
    return models.values().stream().flatMap(model -> model.bases().stream()).toList();
  }

  Collection<RiskModel> models() {
    return models.values();
  }

  boolean hasTwoLives() {
    return models.values().stream().anyMatch(RiskModel::hasTwoLives);
  }

  /** Whether there are groups at all. */
  boolean isNamed() {
    return !models.keySet().equals(Set.of(""));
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

  RiskModel model(int policy) {
    return GroupNames.find(models, name(policy), text.apply(name(policy)));
  }
}

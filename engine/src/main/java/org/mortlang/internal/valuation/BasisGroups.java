package org.mortlang.internal.valuation;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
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

/** The model, with its bases, that each policy is valued on: one for all, or one for each group. */
public final class BasisGroups {
  private static final List<Set<String>> SEXES =
      List.of(
          Set.of("m", "male", "males", "man", "men"),
          Set.of("f", "w", "female", "females", "woman", "women"));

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

  /**
   * A group's name may differ in case and in spaces around it, as it does in members' files, and a
   * sex may be written in another way.
   */
  RiskModel model(int policy) {
    Object item = name(policy);
    String name = text.apply(item);
    RiskModel exact = models.get(name);
    if (exact != null) {
      return exact;
    }
    List<String> alike = models.keySet().stream().filter(name.strip()::equalsIgnoreCase).toList();
    if (alike.isEmpty()) {
      alike = sameSex(name.strip().toLowerCase(Locale.ROOT));
    }
    if (alike.size() != 1) {
      throw new UserError(
          item instanceof Missing missing
              ? "`group` is " + missing.description() + "."
              : "There is no basis for the group " + Words.quote(name) + ".",
          "The groups are "
              + Words.list(models.keySet().stream().map(Words::quote).toList(), "and")
              + ".");
    }
    return requireNonNull(models.get(alike.get(0)));
  }

  /** The groups that a word for a sex may mean. A letter may also be another group's initial. */
  private List<String> sameSex(String word) {
    Set<String> words =
        SEXES.stream().filter(sex -> sex.contains(word)).findFirst().orElse(Set.of());
    List<String> same =
        models.keySet().stream()
            .filter(key -> words.contains(key.toLowerCase(Locale.ROOT)))
            .toList();
    boolean ambiguous =
        word.length() == 1
            && models.keySet().stream()
                .anyMatch(
                    key -> !same.contains(key) && key.toLowerCase(Locale.ROOT).startsWith(word));
    return ambiguous ? List.of() : same;
  }
}

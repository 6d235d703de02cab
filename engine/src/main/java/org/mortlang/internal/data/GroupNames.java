package org.mortlang.internal.data;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Finds a group by its name as a member file may write it. */
public final class GroupNames {
  private static final List<Set<String>> SEXES =
      List.of(
          Set.of("m", "male", "males", "man", "men"),
          Set.of("f", "w", "female", "females", "woman", "women"));

  private GroupNames() {}

  /**
   * The group that an item names. It may differ in case and in spaces around it, and a sex may be
   * written in another way.
   *
   * @param name the item as text
   */
  public static <T> T find(Map<String, T> groups, Object item, String name) {
    T exact = groups.get(name);
    if (exact != null) {
      return exact;
    }
    List<String> alike = groups.keySet().stream().filter(name.strip()::equalsIgnoreCase).toList();
    if (alike.isEmpty()) {
      alike = sameSex(groups.keySet(), name.strip().toLowerCase(Locale.ROOT));
    }
    if (alike.size() != 1) {
      throw new UserError(
          item instanceof Missing missing
              ? "`group` is " + missing.description() + "."
              : "There is no basis for the group " + Words.quote(name) + ".",
          "The groups are "
              + Words.list(groups.keySet().stream().map(Words::quote).toList(), "and")
              + ".");
    }
    return requireNonNull(groups.get(alike.get(0)));
  }

  /** The groups that a word for a sex may mean. A letter may also be another group's initial. */
  private static List<String> sameSex(Set<String> groups, String word) {
    Set<String> words =
        SEXES.stream().filter(sex -> sex.contains(word)).findFirst().orElse(Set.of());
    List<String> same =
        groups.stream().filter(key -> words.contains(key.toLowerCase(Locale.ROOT))).toList();
    boolean ambiguous =
        word.length() == 1
            && groups.stream()
                .anyMatch(
                    key -> !same.contains(key) && key.toLowerCase(Locale.ROOT).startsWith(word));
    return ambiguous ? List.of() : same;
  }
}

package org.mortlang.internal.layout;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;

/**
 * Tables in which one column says what each row's numbers are, as statistical databases export
 * them.
 */
final class Measures {
  private static final int MOST = 40;

  private Measures() {}

  /** One layout for each measure that is used, or none if the table is not of this kind. */
  static List<Layout> split(Layout layout, CellNumbers numbers, LoadOptions options) {
    Sheet sheet = layout.sheet();
    Predicate<Heading> holdsValues =
        heading -> heading.isBare() || Vocabulary.is(heading.own(), "value");
    if (layout.headings().stream().noneMatch(holdsValues)) {
      return List.of();
    }
    for (Heading column : layout.headings()) {
      if ((column.role() != null && column.role().isKey())
          || holdsValues.test(column)
          || numbers.isNumber(layout.firstRow(), column.column())) {
        continue;
      }
      List<String> texts =
          layout
              .dataRows()
              .filter(row -> sheet.filled(row) > 2)
              .mapToObj(row -> sheet.text(row, column.column()))
              .distinct()
              .limit(MOST + 1)
              .toList();
      Map<String, Role> roles = texts.size() > MOST ? Map.of() : roles(texts, options);
      if (!roles.isEmpty()) {
        return roles.entrySet().stream()
            .map(
                measure ->
                    layout
                        .only(row -> sheet.text(row, column.column()).equals(measure.getKey()))
                        .with(
                            layout.headings().stream()
                                .map(
                                    heading ->
                                        holdsValues.test(heading)
                                            ? heading
                                                .as(measure.getValue())
                                                .per(Unit.per(measure.getKey()))
                                            : heading.role() != null && heading.role().isKey()
                                                ? heading
                                                : heading.as(null))
                                .toList()))
            .toList();
      }
    }
    return List.of();
  }

  private static Map<String, Role> roles(List<String> texts, LoadOptions options) {
    Map<String, Role> roles = new LinkedHashMap<>();
    for (String text : texts) {
      Role role = Vocabulary.role(text);
      if (role != null && !role.isKey()) {
        roles.put(
            text,
            role == Role.LIVES && Roles.isCapitalL(text)
                ? Role.YEARS_LIVED
                : role == Role.RATE && options.as() != null ? options.as() : role);
      }
    }
    String chosen = options.column();
    Role taken = chosen == null ? null : roles.get(chosen);
    roles
        .entrySet()
        .removeIf(measure -> measure.getValue() == taken && !measure.getKey().equals(chosen));
    Role as = options.as();
    if (as != null && !roles.isEmpty() && !roles.containsValue(as)) {
      throw new MortException(
          "No kind of row looks like %s; they are named %s."
              .formatted(as.symbol(), Words.choices(List.copyOf(roles.keySet()))),
          "Leave out `as`.");
    }
    boolean experience =
        as == null && roles.containsValue(Role.DEATHS) && roles.containsValue(Role.EXPOSURE);
    boolean lifeTable = !experience && roles.values().stream().anyMatch(Roles.LIFE_TABLE::contains);
    roles
        .values()
        .retainAll(
            lifeTable
                ? EnumSet.of(Role.Q, Role.M, Role.LIVES, Role.YEARS_LIVED, Role.EXPECTANCY)
                : EnumSet.of(Role.DEATHS, Role.EXPOSURE));
    for (Role role : Set.copyOf(roles.values())) {
      List<String> rivals =
          roles.keySet().stream().filter(text -> roles.get(text) == role).toList();
      if (rivals.size() > 1) {
        throw new MortException(
            "More than one kind of row could be " + role.symbol() + ".",
            "Add the option `column:` with " + Words.choices(rivals) + ".");
      }
    }
    return roles;
  }
}

package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;

/** Applies `columns`, `column` and `as`, which win over whatever the headings say. */
final class ColumnOptions {
  private final ValueColumns columns;
  private final LoadOptions options;
  private final String place;

  ColumnOptions(ValueColumns columns, LoadOptions options, String place) {
    this.columns = columns;
    this.options = options;
    this.place = place;
  }

  /**
   * A block whose rows, and not its columns, hold several tables, cut down to the one that `column`
   * names.
   */
  static @Nullable BlockLayout rowsNamed(String name, BlockLayout layout) {
    for (Heading heading : layout.headings()) {
      if (!heading.isKey() && !layout.hasNumbers(heading)) {
        List<String> found =
            HeadingNames.find(name, layout.texts(heading.column(), 10_000), text -> text);
        if (!found.isEmpty()) {
          return WhereOption.keep(layout, heading.column(), Set.copyOf(found));
        }
      }
    }
    return null;
  }

  private List<Heading> named(String name) {
    // "Total" may head a sex, and also the group of columns in which the sex asked for stands.
    List<Heading> ofSex =
        columns.all().stream().filter(each -> each.sex() == options.sex()).toList();
    List<Heading> found = HeadingNames.columns(name, options.sex() == null ? List.of() : ofSex);
    if (found.isEmpty()) {
      found = HeadingNames.columns(name, columns.all());
    }
    if (!found.isEmpty()) {
      return found;
    }
    found = HeadingNames.columns(name, columns.layout.headings());
    if (found.stream().anyMatch(heading -> heading.role() == Role.AGE)) {
      throw KeyColumns.holdsAges(name, place);
    }
    if (!found.isEmpty()) {
      throw new HeadingNames.Unknown(
          "The column %s of %s holds no counts or rates.".formatted(Words.quote(name), place),
          "Choose from " + HeadingNames.choices(HeadingNames.distinct(columns.all())) + ".");
    }
    throw new HeadingNames.Unknown(name, place, columns.all());
  }

  void applyColumns() {
    Set<Role> roles = EnumSet.noneOf(Role.class);
    options.columns().keySet().stream().filter(role -> !role.isKey()).forEach(roles::add);
    for (Role role : roles) {
      named(requireNonNull(options.columns().get(role)))
          .forEach(each -> columns.choose(each, role));
    }
    roles.forEach(columns::drop);
    roles.forEach(this::dropWhatWouldOverrule);
    // Columns that the script puts together belong together, whatever sexes stand over them.
    List<Heading> chosen = columns.all().stream().filter(columns::isChosen).toList();
    if (chosen.size() == roles.size() && chosen.stream().map(Heading::sex).distinct().count() > 1) {
      chosen.forEach(heading -> columns.set(heading.of(null)));
    }
  }

  /** Survival follows what the script names, so no other column may take its place. */
  private void dropWhatWouldOverrule(Role role) {
    if (role == Role.IMPROVEMENT || role.isCount()) {
      columns.drop(Role.Q, Role.M, Role.RATE, Role.LIVES);
    }
    if (role.makesLifeTable() || role == Role.IMPROVEMENT) {
      columns.drop(Role.EXPOSURE, Role.POPULATION);
    }
    if (role.isMeasure() && role != Role.IMPROVEMENT) {
      columns.drop(Role.IMPROVEMENT);
    }
    if (role == Role.M || role == Role.LIVES) {
      columns.drop(Role.Q, role == Role.LIVES ? Role.M : Role.Q);
    }
  }

  /**
   * Takes the column that `column` names.
   *
   * @param titled what the titles say that a column without a role of its own holds
   */
  void applyColumn(String name, Function<Heading, @Nullable Role> titled) {
    List<Heading> found = named(name);
    // A heading over several measures names a whole table.
    if (found.stream().map(Heading::role).filter(Objects::nonNull).distinct().count() > 1) {
      columns.rename(heading -> found.stream().noneMatch(heading::isSame), Role.OTHER);
      return;
    }
    Heading first = found.get(0);
    Role role = options.as();
    if (role == null) {
      role =
          first.role() == null || first.role() == Role.OTHER ? titled.apply(first) : first.role();
    }
    if (role == null || role == Role.RATE) {
      role = Role.RATE;
      columns.drop(Role.Q, Role.M, Role.IMPROVEMENT, Role.EXPOSURE, Role.POPULATION, Role.DEATHS);
    }
    for (Heading heading : found) {
      columns.choose(heading, role);
    }
    columns.drop(role, Role.RATE);
    columns.rename(heading -> heading.role() == null, Role.OTHER);
    dropWhatWouldOverrule(role);
  }

  /** Gives the role in `as` to the columns that have no clear one, or else to the only measure. */
  void applyAs(Role as, Consumer<String> assumptions) {
    if (!columns.has(as)) {
      List<Heading> taken = columns.having(Role.RATE);
      if (taken.isEmpty()) {
        taken = withoutRole(as);
      }
      if (taken.isEmpty()) {
        taken = onlyMeasure(as);
        assumptions.accept(
            "In %s, the column %s was read as %s, as `as` says, though its heading means %s."
                .formatted(
                    place,
                    HeadingNames.of(taken.get(0)),
                    as.symbol(),
                    requireNonNull(taken.get(0).role()).symbol()));
      }
      taken.forEach(heading -> columns.set(heading.as(as)));
    }
    dropWhatWouldOverrule(as);
  }

  /** Codes and numbers of rows that stand before the ages are no rates, if any others are there. */
  private List<Heading> withoutRole(Role as) {
    List<Heading> all = columns.having((Role) null);
    List<Heading> varying =
        all.stream()
            .filter(
                heading ->
                    heading.column() > columns.layout.ages().column()
                        || columns
                            .profile(heading)
                            .numbers()
                            .anyMatch(value -> !Numbers.isWhole(value)))
            .toList();
    return varying.isEmpty() || as == Role.LIVES ? all : varying;
  }

  private List<Heading> onlyMeasure(Role as) {
    List<Heading> measures =
        columns.all().stream()
            .filter(heading -> heading.role() != null && heading.role().isMeasure())
            .toList();
    if (measures.stream().map(Heading::role).distinct().count() != 1
        || measures.stream().anyMatch(columns::isChosen)) {
      boolean byRow = columns.all().stream().anyMatch(heading -> heading.rows() != null);
      throw new HeadingNames.Unknown(
          "No %s in %s looks like %s."
              .formatted(byRow ? "kind of row" : "column", place, as.symbol()),
          "Leave out `as`, or add `column:` with "
              + HeadingNames.choices(columns.all().stream().map(Heading::own).distinct().toList())
              + ".");
    }
    return measures;
  }
}

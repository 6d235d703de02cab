package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of numbers of one block, while their roles are being settled. */
final class ValueColumns {
  final BlockLayout layout;

  /** The columns as their headings alone describe them. */
  final List<Heading> asHeaded;

  private final List<Heading> headings;
  private final List<Heading> chosen = new ArrayList<>();
  private final List<Heading> populations = new ArrayList<>();
  private final Map<List<@Nullable Object>, AgeProfile> profiles = new HashMap<>();

  ValueColumns(BlockLayout layout, List<Heading> headings) {
    this.layout = layout;
    this.asHeaded = List.copyOf(headings);
    this.headings = new ArrayList<>(headings);
  }

  List<Heading> all() {
    return List.copyOf(headings);
  }

  List<Heading> having(@Nullable Role... roles) {
    List<@Nullable Role> wanted = Arrays.asList(roles);
    return headings.stream().filter(heading -> wanted.contains(heading.role())).toList();
  }

  boolean has(Role role) {
    return any(other -> other == role);
  }

  boolean any(Predicate<Role> test) {
    return headings.stream().anyMatch(each -> each.role() != null && test.test(each.role()));
  }

  /** Replaces the heading of the same numbers. */
  void set(Heading changed) {
    headings.replaceAll(heading -> heading.isSame(changed) ? changed : heading);
  }

  /** Gives a column the role that the script asks for, which nothing changes afterwards. */
  void choose(Heading heading, Role role) {
    set(heading.as(role));
    chosen.add(heading);
  }

  boolean isChosen(Heading heading) {
    return chosen.stream().anyMatch(heading::isSame);
  }

  /** Gives another role to the columns that pass a test, but not to those that the script chose. */
  void rename(Predicate<Heading> test, @Nullable Role to) {
    headings.replaceAll(each -> test.test(each) && !isChosen(each) ? each.as(to) : each);
  }

  void rename(Role from, Role to) {
    rename(heading -> heading.role() == from, to);
  }

  /** Leaves the columns with these roles unread. */
  void drop(Role... roles) {
    Stream.of(roles).forEach(role -> rename(role, Role.OTHER));
  }

  /** Lets the counts of people stand in for their exposure. */
  void takePopulationForExposure() {
    populations.addAll(having(Role.POPULATION));
    populations.forEach(heading -> set(heading.as(Role.EXPOSURE)));
  }

  boolean wasPopulation(Heading heading) {
    return populations.stream().anyMatch(heading::isSame);
  }

  AgeProfile profile(Heading heading) {
    return profiles.computeIfAbsent(
        Arrays.asList(heading.column(), heading.rows()), key -> AgeProfile.of(layout, heading));
  }
}

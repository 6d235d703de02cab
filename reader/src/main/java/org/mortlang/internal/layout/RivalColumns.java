package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/**
 * Decides between columns that have the same role. The script has to choose the one that survival
 * follows; the columns that come with it are those that agree with it.
 */
final class RivalColumns {
  private static final List<Role> LEADING = List.of(Role.Q, Role.M, Role.LIVES);

  private final ResolvedBlock block;
  private final ValueColumns columns;

  RivalColumns(ResolvedBlock block) {
    this.block = block;
    this.columns = block.columns;
  }

  List<Heading> resolve(List<Heading> candidates) {
    // Columns that go by ages of their own may be one table that is folded to fit a page.
    Map<List<@Nullable Object>, List<Heading>> tables = new LinkedHashMap<>();
    for (Heading heading : candidates) {
      tables
          .computeIfAbsent(
              Arrays.asList(heading.year(), firstAge(heading)), key -> new ArrayList<>())
          .add(heading);
    }
    return tables.values().stream()
        .flatMap(table -> oneTable(table).stream())
        .sorted(Comparator.comparing(Heading::column))
        .toList();
  }

  private String firstAge(Heading heading) {
    BlockLayout layout = block.layout;
    int ages = requireNonNull(layout.key(Role.AGE, heading.column())).column();
    return layout.sheet().text(layout.firstRow(), ages);
  }

  private static List<Heading> having(List<Heading> table, Role role) {
    return table.stream().filter(heading -> heading.role() == role).toList();
  }

  private UserError whichRate(Heading rate) {
    return new UserError(
        "The rates in %s may be chances of dying (q) or central rates (m), and their heading does not say which."
            .formatted(block.place()),
        "Say it with `as: \"qx\"` or `as: \"mx\"`"
            + (columns.profile(rate).onlyFalls()
                ? ", or with `as: \"lx\"` if they are survivors."
                : "."));
  }

  private List<Heading> oneTable(List<Heading> table) {
    if (table.get(0).role() == Role.RATE) {
      throw whichRate(table.get(0));
    }
    Role leading =
        Stream.concat(LEADING.stream(), Stream.of(Role.DEATHS, Role.EXPOSURE, Role.IMPROVEMENT))
            .filter(role -> !having(table, role).isEmpty())
            .findFirst()
            .orElse(null);
    if (leading == null) {
      return List.of();
    }
    Heading lead = only(having(table, leading));
    List<Heading> kept = new ArrayList<>(List.of(lead));
    if (leading == Role.DEATHS && !having(table, Role.EXPOSURE).isEmpty()) {
      kept.add(onlyExposure(sameGroup(having(table, Role.EXPOSURE), lead), lead));
    }
    if (LEADING.contains(leading)) {
      kept.addAll(companions(table, lead));
    }
    return kept;
  }

  private Heading onlyExposure(List<Heading> rivals, Heading deaths) {
    if (rivals.size() == 1) {
      return rivals.get(0);
    }
    List<Heading> all = Stream.concat(Stream.of(deaths), rivals.stream()).toList();
    List<String> names = HeadingNames.distinct(all).stream().map(HeadingNames::literal).toList();
    throw new UserError(
        "More than one column in %s could be the exposure.".formatted(block.place()),
        "Say "
            + Words.list(
                names.stream()
                    .skip(1)
                    .map(
                        name ->
                            "`columns: {deaths: %s, exposure: %s}`".formatted(names.get(0), name))
                    .toList(),
                "or")
            + ".");
  }

  private Heading only(List<Heading> rivals) {
    if (rivals.size() == 1) {
      return rivals.get(0);
    }
    Heading first = rivals.get(0);
    throw new UserError(
        "More than one %s in %s could be %s."
            .formatted(
                first.rows() == null ? "column" : "kind of row",
                block.place(),
                requireNonNull(first.role()).symbol()),
        block.select
            ? "Choose one table with its headings, as in `range: \"%s\"`."
                .formatted(firstTable(rivals))
            : "Add the option `column:` with "
                + HeadingNames.choices(HeadingNames.distinct(rivals))
                + ". `as: \"table\"` keeps all columns as they stand.");
  }

  private Area firstTable(List<Heading> rivals) {
    Area all = block.layout.area();
    return new Area("", 0, all.left(), all.bottom(), rivals.get(1).column() - 1);
  }

  /** Those under the same higher headings as another, if any are. */
  private static List<Heading> sameGroup(List<Heading> rivals, Heading other) {
    List<Heading> same =
        rivals.stream().filter(each -> each.group().equals(other.group())).toList();
    return same.isEmpty() ? rivals : same;
  }

  private List<Heading> companions(List<Heading> table, Heading lead) {
    AgeProfile rates = columns.profile(lead);
    List<Heading> kept = new ArrayList<>();
    // A lone l is kept even if it disagrees, so that the user hears of it.
    boolean picked = columns.isChosen(lead);
    Heading lives = lead;
    if (lead.role() != Role.LIVES) {
      List<Heading> all = having(table, Role.LIVES);
      double allowed = lead.role() == Role.Q ? 0.03 : 0.3;
      lives =
          all.size() == 1 && (!picked || (lead.role() == Role.M && !hadRivals(lead)))
              ? all.get(0)
              : nearest(all, each -> rates.distance(columns.profile(each).chances()), allowed);
      Optional.ofNullable(lives).ifPresent(kept::add);
    }
    if (lead.role() == Role.Q) {
      Optional.ofNullable(centralRates(having(table, Role.M), lead)).ifPresent(kept::add);
    }
    if (lives != null) {
      AgeProfile falls = columns.profile(lives).falls();
      ToDoubleFunction<Heading> distance =
          each -> Math.abs(Math.log(columns.profile(each).over(falls).median()));
      Optional.ofNullable(nearest(having(table, Role.TABLE_DEATHS), distance, 0.1))
          .ifPresent(kept::add);
    }
    for (Role role :
        lives == null
            ? List.of(Role.YEARS_OF_DYING, Role.EXPECTANCY)
            : List.of(Role.YEARS_LIVED, Role.YEARS_OF_DYING, Role.EXPECTANCY)) {
      List<Heading> same = sameGroup(having(table, role), lead);
      if (same.size() == 1
          && (lives != null
              || !hadRivals(lead)
              || columns.isChosen(same.get(0))
              || (!lead.group().isEmpty() && same.get(0).group().equals(lead.group())))) {
        kept.add(same.get(0));
      }
    }
    return kept;
  }

  /** Whether the script picked it from several of its kind, or against its heading. */
  private boolean hadRivals(Heading lead) {
    List<Heading> headed =
        columns.asHeaded.stream()
            .filter(each -> each.role() == lead.role() && each.isAlongside(lead))
            .toList();
    return columns.isChosen(lead) && !(headed.size() == 1 && headed.get(0).isSame(lead));
  }

  /** An m is near its q at most ages, or near q over the width of a group. */
  private @Nullable Heading centralRates(List<Heading> all, Heading q) {
    AgeProfile chances = columns.profile(q);
    return nearest(
        all,
        each ->
            Math.min(
                columns.profile(each).distance(chances),
                columns.profile(each).distance(chances.perYear())),
        hadRivals(q) ? 0.03 : 0.3);
  }

  /** The one that the script names, or else the one that agrees best, unless none agrees. */
  private @Nullable Heading nearest(
      List<Heading> rivals, ToDoubleFunction<Heading> distance, double allowed) {
    return rivals.stream()
        .filter(
            each ->
                columns.isChosen(each)
                    || distance.applyAsDouble(each) <= allowed
                    || (rivals.size() == 1 && Double.isNaN(distance.applyAsDouble(each))))
        .min(Comparator.comparingDouble(distance))
        .orElse(null);
  }
}

package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mortlang.internal.core.UserError;

/**
 * Whether the rows of a select table go by attained age or by age at selection. Its wording, a
 * staircase of empty cells and its numbers may each tell; they have to, and must not disagree.
 */
final class SelectOrientation {
  private static final Pattern ATTAINED = Pattern.compile("(?i)\\[ ?[xy] ?[-−–] ?\\w+ ?]");
  private static final Pattern SELECTION =
      Pattern.compile("(?i)\\[ ?[xy] ?] ?\\+ ?\\w|^(age )?\\[[xy]]$|^[xy] ?\\+ ?\\d+$");

  /** For each duration from 0, with the ultimate last, the rates by the age of their row. */
  private final List<NavigableMap<Integer, Double>> columns;

  private final boolean endsInUltimate;
  private final Map<LoadOptions.By, List<String>> evidence = new EnumMap<>(LoadOptions.By.class);

  private final BlockLayout layout;
  private final String place;

  SelectOrientation(
      BlockLayout layout,
      List<NavigableMap<Integer, Double>> columns,
      boolean endsInUltimate,
      String place) {
    this.layout = layout;
    this.columns = columns;
    this.endsInUltimate = endsInUltimate;
    this.place = place;
  }

  LoadOptions.By decide() {
    readWording();
    readStaircases();
    if (evidence.isEmpty()) {
      readNumbers();
    }
    return verdict();
  }

  /**
   * For a format whose rows go by age at selection. Some of its files were filled from tables by
   * attained age all the same: a formula or a staircase proves it, and the numbers suggest it.
   */
  LoadOptions.By unlessBelied(Consumer<String> warn) {
    if (layout.wording().anyMatch(text -> ATTAINED.matcher(text).find())) {
      add(true, "wording");
    }
    readStaircases();
    if (!evidence.isEmpty()) {
      return verdict();
    }
    if (compare(0).isLikelierThan(compare(1))) {
      warn.accept(
          ("The rows of %s were taken for ages at selection, as its format has them, but its"
                  + " numbers fit attained ages better; check its source, and say `by:"
                  + " \"attained_age\"` or `by: \"selection_age\"`.")
              .formatted(place));
    }
    return LoadOptions.By.SELECTION_AGE;
  }

  private LoadOptions.By verdict() {
    Map<LoadOptions.By, List<String>> found = evidence;
    if (found.size() == 1) {
      return found.keySet().iterator().next();
    }
    throw new UserError(
        "The rows of the select table in %s may go by attained age or by age at selection, and %s."
            .formatted(
                place,
                found.isEmpty()
                    ? "nothing in it says which"
                    : "its %s suggests the first but its %s the second"
                        .formatted(
                            requireNonNull(found.get(LoadOptions.By.ATTAINED_AGE)).get(0),
                            requireNonNull(found.get(LoadOptions.By.SELECTION_AGE)).get(0))),
        "Say `by: \"attained_age\"` if all the rates in a row are for one age, or `by:"
            + " \"selection_age\"` if a row follows one life as it grows older.");
  }

  private void add(boolean attained, String source) {
    evidence
        .computeIfAbsent(
            attained ? LoadOptions.By.ATTAINED_AGE : LoadOptions.By.SELECTION_AGE,
            key -> new ArrayList<>())
        .add(source);
  }

  private void readWording() {
    List<Heading> ages =
        layout.headings().stream().filter(heading -> heading.role() == Role.AGE).toList();
    // In a long file, the rates go by the last column of ages before them.
    Heading own = layout.has(Role.DURATION) ? ages.get(ages.size() - 1) : ages.get(0);
    if (Vocabulary.says(own.label(), "attained") != Vocabulary.says(own.label(), "selection_age")) {
      add(Vocabulary.says(own.label(), "attained"), "heading");
      return;
    }
    List<String> texts =
        Stream.concat(
                layout.titles().stream(),
                layout.headings().stream().flatMap(heading -> heading.levels().stream()))
            .toList();
    if (texts.stream().anyMatch(text -> ATTAINED.matcher(text).find())) {
      add(true, "wording");
    } else if (texts.stream().anyMatch(text -> SELECTION.matcher(text).find())
        || ages.stream().skip(1).anyMatch(other -> Vocabulary.says(other.label(), "attained"))) {
      add(false, "wording");
    } else {
      boolean attained =
          layout.titles().stream().anyMatch(title -> Vocabulary.says(title, "attained"));
      if (attained
          != layout.titles().stream().anyMatch(title -> Vocabulary.says(title, "selection_age"))) {
        add(attained, "title");
      }
    }
  }

  /**
   * By attained age, each duration starts or ends a row lower than the one before, since selection
   * has a first and a last age. By age at selection it is a row higher, since the table has.
   */
  private void readStaircases() {
    readEdge(columns, NavigableMap::firstKey);
    readEdge(
        endsInUltimate ? columns.subList(0, columns.size() - 1) : columns, NavigableMap::lastKey);
  }

  private void readEdge(
      List<NavigableMap<Integer, Double>> some, ToIntFunction<NavigableMap<Integer, Double>> edge) {
    Set<Integer> steps = new HashSet<>();
    for (int i = 1; i < some.size(); i++) {
      if (!some.get(i).isEmpty() && !some.get(i - 1).isEmpty()) {
        steps.add(edge.applyAsInt(some.get(i)) - edge.applyAsInt(some.get(i - 1)));
      }
    }
    if (steps.contains(1) != steps.contains(-1)) {
      add(steps.contains(1), "staircase of empty cells");
    }
  }

  /**
   * At one attained age, those selected longer ago die no less, and once selection has worn off
   * they die exactly alike. Only the right reading may bear that out.
   */
  private void readNumbers() {
    Comparison byAttained = compare(0);
    Comparison bySelection = compare(1);
    if (byAttained.isBetterThan(bySelection) != bySelection.isBetterThan(byAttained)) {
      add(byAttained.isBetterThan(bySelection), "numbers");
    }
  }

  /**
   * How often, of all pairs at one attained age, the later duration has the lower or the same rate.
   */
  private record Comparison(int pairs, int lower, int same) {
    /** Rates that are exactly alike weigh more than a few that are out of order. */
    boolean isBetterThan(Comparison other) {
      if (hasMoreAlikeThan(other) || other.hasMoreAlikeThan(this)) {
        return hasMoreAlikeThan(other);
      }
      return lower * 50 <= pairs && other.lower >= 5 && other.lower * 10 >= other.pairs;
    }

    private boolean hasMoreAlikeThan(Comparison other) {
      return same >= 5 && same * 10 >= pairs && other.same * 5 <= same;
    }

    /**
     * Less than proof: the other reading has some rates out of order, and nothing in its favour.
     */
    boolean isLikelierThan(Comparison other) {
      return isBetterThan(other)
          || (lower == 0 && other.same == 0 && other.lower >= 3 && other.lower * 20 >= other.pairs);
    }
  }

  /** Compares each rate with that of the duration before, so many rows further down. */
  private Comparison compare(int rowsDown) {
    int pairs = 0;
    int lower = 0;
    int same = 0;
    for (int i = 1; i < columns.size(); i++) {
      for (Map.Entry<Integer, Double> later : columns.get(i).tailMap(35, true).entrySet()) {
        Double earlier = columns.get(i - 1).get(later.getKey() + rowsDown);
        if (earlier != null && earlier < 1) {
          pairs++;
          lower += later.getValue() < earlier ? 1 : 0;
          same += later.getValue().equals(earlier) ? 1 : 0;
        }
      }
    }
    return new Comparison(pairs, lower, same);
  }
}

package org.mortlang.internal.fitting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.RiskEffects;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.RowErrors;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Grouping;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.statistics.Samples;

/**
 * The factors of a proportional-hazards fit as numbers z. Lives with the same levels share a
 * pattern, so that the work follows the patterns and not the lives. A factor of texts has an effect
 * for each level but its first, and a factor of numbers has one.
 */
public final class FactorDesign {
  private static final int MOST_EFFECTS = 200;

  private final List<Term> terms = new ArrayList<>();
  private final int[] patternOf;
  private final int patterns;
  private int effects;

  /**
   * One factor.
   *
   * @param first the position of its first effect
   * @param levelOf each pattern's level; null for a factor of numbers
   * @param numbers each pattern's number; null for a factor of levels
   */
  private record Term(
      String name,
      List<String> levels,
      int first,
      int @Nullable [] levelOf,
      double @Nullable [] numbers) {
    int count() {
      return levels.isEmpty() ? 1 : levels.size() - 1;
    }
  }

  private FactorDesign(Map<String, ListValue> factors, int lives) {
    Grouping groups = Grouping.of(factors, lives);
    this.patternOf = groups.groupOfRow();
    this.patterns = groups.count();
    groups.keyColumns().forEach(this::add);
  }

  /** No factors, so that all lives have one pattern. */
  public static FactorDesign none(int lives) {
    return new FactorDesign(Map.of(), lives);
  }

  /**
   * Checks that every effect can be estimated.
   *
   * @param rows names each life in messages
   */
  public static FactorDesign of(
      Map<String, ListValue> factors, boolean[] died, IntFunction<String> rows, Monitor monitor) {
    RowErrors errors = new RowErrors(rows, "records");
    factors.forEach(
        (name, items) ->
            IntStream.range(0, items.size())
                .filter(items::isMissing)
                .forEach(
                    row ->
                        errors.add(
                            row,
                            "Its `" + name + "` is missing.",
                            "Give gaps a level with if_missing(…), or leave such records out with"
                                + " where(…).")));
    errors.throwIfAny();
    FactorDesign design = new FactorDesign(factors, died.length);
    design.requireDeaths(design.deaths(died));
    design.requireDistinct();
    design.warnOfNumbers(monitor);
    return design;
  }

  private void add(String name, ListValue items) {
    if (items instanceof Column numbers && numbers.kind() != Column.Kind.TRUTHS) {
      terms.add(new Term(name, List.of(), effects, null, numbers.numbers()));
    } else {
      Grouping levels = Grouping.of(Map.of(name, items), patterns);
      List<String> names =
          requireNonNull(levels.keyColumns().get(name)).stream()
              .map(RiskEffects::levelName)
              .toList();
      terms.add(new Term(name, names, effects, levels.groupOfRow(), null));
    }
    effects += terms.get(terms.size() - 1).count();
    if (effects > MOST_EFFECTS) {
      throw new ArgumentException(
          "factors",
          "With `%s` there are %s effects to fit, and the limit is %s."
              .formatted(name, Numbers.grouped(effects), MOST_EFFECTS),
          "Group its levels with lookup(…) or band(…).");
    }
  }

  public int effects() {
    return effects;
  }

  public int patterns() {
    return patterns;
  }

  /** Each life's pattern. The array must not be changed. */
  public int[] patternOf() {
    return patternOf;
  }

  /** The deaths of each pattern. */
  public double[] deaths(boolean[] died) {
    double[] deaths = new double[patterns];
    for (int life = 0; life < died.length; life++) {
      deaths[patternOf[life]] += died[life] ? 1 : 0;
    }
    return deaths;
  }

  /** The most entries that a pattern's z can have. */
  int width() {
    return terms.size();
  }

  /**
   * Puts the entries of a pattern's z that may differ from 0 into arrays, and gives their count.
   */
  int entries(int pattern, int[] positions, double[] values) {
    int count = 0;
    for (int i = 0; i < terms.size(); i++) {
      Term term = terms.get(i);
      if (term.numbers != null) {
        positions[count] = term.first;
        values[count++] = term.numbers[pattern];
      } else if (requireNonNull(term.levelOf)[pattern] > 0) {
        positions[count] = term.first + term.levelOf[pattern] - 1;
        values[count++] = 1;
      }
    }
    return count;
  }

  private void requireDeaths(double[] deaths) {
    for (Term term : terms) {
      double[] byLevel = new double[term.levels.size()];
      for (int pattern = 0; term.levelOf != null && pattern < patterns; pattern++) {
        byLevel[term.levelOf[pattern]] += deaths[pattern];
      }
      List<String> empty =
          IntStream.range(0, byLevel.length)
              .filter(level -> byLevel[level] == 0)
              .mapToObj(term.levels::get)
              .toList();
      if (!empty.isEmpty()) {
        throw new ArgumentException(
            "factors",
            "There are no deaths where `%s` is %s, so that level's effect cannot be estimated."
                .formatted(term.name, Words.choices(empty)),
            "Merge it with another level, as with lookup(…) or wider bands, or leave its records"
                + " out with where(…).");
      }
    }
  }

  /**
   * An effect repeats those before it if they explain all of its variance, by Cholesky's method.
   */
  private void requireDistinct() {
    double[][] covariance = covariance();
    double[][] lower = new double[effects][effects];
    for (int j = 0; j < effects; j++) {
      for (int k = 0; k <= j; k++) {
        double rest = covariance[j][k];
        for (int i = 0; i < k; i++) {
          rest -= lower[j][i] * lower[k][i];
        }
        if (k == j && !(rest > 1e-9 * covariance[j][j])) {
          throw repeated(j, covariance[j][j] > 0);
        }
        lower[j][k] = k == j ? Math.sqrt(rest) : rest / lower[k][k];
      }
    }
  }

  /** Of z over the patterns, in its lower triangle. Numbers count from the first, for precision. */
  private double[][] covariance() {
    double[] origin = new double[effects];
    terms.stream()
        .filter(term -> term.numbers != null)
        .forEach(term -> origin[term.first] = requireNonNull(term.numbers)[0]);
    double[] sums = new double[effects];
    double[][] products = new double[effects][effects];
    int[] positions = new int[width()];
    double[] values = new double[width()];
    for (int pattern = 0; pattern < patterns; pattern++) {
      int count = entries(pattern, positions, values);
      for (int a = 0; a < count; a++) {
        values[a] -= origin[positions[a]];
        sums[positions[a]] += values[a];
        for (int b = 0; b <= a; b++) {
          products[positions[a]][positions[b]] += values[a] * values[b];
        }
      }
    }
    for (int j = 0; j < effects; j++) {
      for (int k = 0; k <= j; k++) {
        products[j][k] -= sums[j] * sums[k] / patterns;
      }
    }
    return products;
  }

  private UserError repeated(int effect, boolean varies) {
    Term term = termOf(effect);
    List<String> earlier =
        terms.subList(0, terms.indexOf(term)).stream()
            .map(other -> "`" + other.name + "`")
            .toList();
    return new ArgumentException(
        "factors",
        varies
            ? "The factor `%s` repeats what %s, so their effects cannot be told apart."
                .formatted(
                    term.name,
                    Words.list(earlier, "and") + (earlier.size() == 1 ? " says" : " say"))
            : "The factor `%s` is the same for all records, so it has no effect to fit."
                .formatted(term.name),
        "Leave it out of `factors`.");
  }

  private Term termOf(int effect) {
    return terms.stream()
        .filter(term -> effect < term.first + term.count())
        .findFirst()
        .orElseThrow();
  }

  /** The error for an effect that grows without bound. */
  UserError unbounded(int effect) {
    return new ArgumentException(
        "factors",
        "The effect of `%s` has no finite estimate, since the factors set apart some records that have no deaths."
            .formatted(termOf(effect).name),
        "Use fewer factors, or merge levels that have few deaths.");
  }

  private void warnOfNumbers(Monitor monitor) {
    for (Term term : terms) {
      double[] numbers = term.numbers;
      if (numbers != null
          && Samples.min(numbers) > 3 * (Samples.max(numbers) - Samples.min(numbers))) {
        monitor.warn(
            "The fit's own rates are those where `%s` is 0, far from its values of %s to %s; take a typical value off it, or make it a text if it is a code."
                .formatted(
                    term.name,
                    Numbers.significant(Samples.min(numbers), 4),
                    Numbers.significant(Samples.max(numbers), 4)));
      }
    }
  }

  /** The effects by factor and level, or null if there are no factors. */
  public @Nullable RiskEffects describe(double[] logRatios, double[] errors) {
    List<RiskEffects.Factor> factors =
        terms.stream()
            .map(
                term ->
                    new RiskEffects.Factor(
                        term.name,
                        term.levels,
                        Arrays.copyOfRange(logRatios, term.first, term.first + term.count()),
                        Arrays.copyOfRange(errors, term.first, term.first + term.count())))
            .toList();
    return factors.isEmpty() ? null : new RiskEffects(factors);
  }
}

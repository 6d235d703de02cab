package org.mortlang.internal.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.fitting.Fit;
import org.mortlang.internal.forecast.Arima;
import org.mortlang.internal.model.Model;
import org.mortlang.internal.simulation.Prospect;
import org.mortlang.internal.simulation.Sampler;
import org.mortlang.internal.statistics.RandomVector;
import org.mortlang.internal.valuation.Contract;
import org.mortlang.internal.valuation.Interest;
import org.mortlang.internal.valuation.Measure;
import org.mortlang.internal.valuation.Status;

/** What kind of value something is, and how it reads in one line. */
public final class Kinds {
  private static final int MOST_ITEMS = 100;
  private static final int FEW_ITEMS = 8;

  private Kinds() {}

  /** A value of a kind that the report model knows nothing more about. */
  public interface Opaque {
    String kind();

    String description();
  }

  /** Whether a value holds no numbers to show, and only says what is to be worked out. */
  static boolean isRecipe(Object value) {
    return Stream.of(
            Opaque.class,
            Contract.class,
            Measure.class,
            Status.class,
            Interest.class,
            Model.class,
            Arima.class,
            Prospect.class,
            RandomVector.class,
            Sampler.Walk.class)
        .anyMatch(kind -> kind.isInstance(value));
  }

  /** The name of a value's kind, as JSON output gives it. */
  public static String of(Object value) {
    if (value instanceof Opaque opaque) {
      return opaque.kind();
    }
    if (value instanceof Basis basis) {
      return basis instanceof Fit
          ? "fit"
          : basis.paths() > 0 ? "scenarios" : basis instanceof Experience ? "experience" : "basis";
    }
    if (value instanceof Measure || value instanceof Status || value instanceof Interest) {
      return value instanceof Measure
          ? "contract"
          : value instanceof Status ? "pair of lives" : "curve";
    }
    if (value instanceof RandomVector || value instanceof Sampler.Walk) {
      return "distribution";
    }
    if (value instanceof Contract || value instanceof Chart || value instanceof Listing) {
      return value instanceof Contract ? "contract" : "chart";
    }
    return switch (value.getClass().getSimpleName()) {
      case "Double" -> "number";
      case "String" -> "text";
      case "Boolean" -> "truth value";
      case "Mixed" -> "list";
      case "Fields" -> "record";
      case "Arima" -> "process";
      case "Prospect" -> "one-year view";
      default -> value.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    };
  }

  /** A value as a message names it, such as `the text "a"` or `a column of 3`. */
  public static String phrase(Object value) {
    if (value instanceof String text) {
      return "the text " + Words.quote(text);
    }
    if (value instanceof Double number) {
      return "the number " + Numbers.unrounded(number);
    }
    if (value instanceof Boolean) {
      return inline(value);
    }
    if (value instanceof Measure measure) {
      return "the " + measure.name() + " of a contract";
    }
    if (value instanceof Contract contract && !contract.money()) {
      return "a life expectancy";
    }
    if (value instanceof Items items) {
      boolean truths = items instanceof Column column && column.kind() == Column.Kind.TRUTHS;
      return "a "
          + of(items)
          + " of "
          + Words.count(
              items.size(), truths ? "truth value" : items instanceof Column ? "number" : "item");
    }
    if (value instanceof Missing missing) {
      return "a missing cell (" + missing.place() + ")";
    }
    return value instanceof Basis basis
        ? basis.description()
        : value instanceof Paths ? "paths" : "a " + of(value);
  }

  /**
   * As {@link #phrase}, with what a container holds. A value of the right kind may be refused for
   * that, as [3, 1] is where ascending numbers are needed.
   */
  public static String phraseWithContents(Object value) {
    if (value instanceof Table table) {
      return "a table with the columns " + Words.list(table.columns().keySet(), "and");
    }
    Items items = Items.in(value);
    if (items == null) {
      return phrase(value);
    }
    String all = items.size() <= FEW_ITEMS ? inline(items) : "";
    if (!all.isEmpty() && all.length() <= 60) {
      return "the " + of(value) + " " + all;
    }
    if (!(items instanceof Column column)) {
      List<String> kinds = items.stream().map(Kinds::of).distinct().toList();
      return phrase(value) + " (" + String.join(", ", kinds) + ")";
    }
    DoubleSummaryStatistics numbers = column.present().summaryStatistics();
    return column.kind() == Column.Kind.TRUTHS || numbers.getCount() == 0
        ? phrase(value)
        : "%s between %s and %s"
            .formatted(
                phrase(column),
                Numbers.unrounded(numbers.getMin()),
                Numbers.unrounded(numbers.getMax()));
  }

  /** A value in one line: as text shows it in a hole, and as a script would write it if it can. */
  public static String inline(Object value) {
    if (value instanceof Double number) {
      return Numbers.plain(number);
    }
    if (value instanceof String || value instanceof Boolean) {
      return value.toString();
    }
    if (value instanceof Missing) {
      return "";
    }
    if (value instanceof Items items) {
      String rest =
          items.size() > MOST_ITEMS
              ? ", … " + Numbers.grouped(items.size() - MOST_ITEMS) + " more]"
              : "]";
      return items.stream()
          .limit(MOST_ITEMS)
          .map(Kinds::literal)
          .collect(Collectors.joining(", ", "[", rest));
    }
    if (value instanceof Fields fields) {
      return fields.values().entrySet().stream()
          .map(field -> field.getKey() + ": " + literal(field.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return describe(value);
  }

  /** As {@link #inline}, with quotes around text. */
  public static String literal(Object value) {
    return value instanceof String text ? '"' + text + '"' : inline(value);
  }

  private static String describe(Object value) {
    if (value instanceof Series series) {
      return "a series over " + series.labels();
    }
    if (value instanceof Grid grid) {
      return "a grid over " + grid.ages() + " and " + grid.years();
    }
    if (value instanceof Paths paths) {
      return Words.count(paths.count(), "path") + " over " + paths.labels();
    }
    if (value instanceof Table table) {
      return "a table of "
          + Words.count(table.size(), "row")
          + " and "
          + Words.count(table.columns().size(), "column");
    }
    if (value instanceof Measure measure) {
      return "the " + measure.name() + " of " + measure.contract().description();
    }
    if (value instanceof Status status) {
      return status.description();
    }
    if (value instanceof Interest interest) {
      return interest.description();
    }
    if (value instanceof RandomVector vector) {
      return vector.description();
    }
    if (value instanceof Sampler.Walk walk) {
      return "a random walk of " + Words.count(walk.steps(), "step");
    }
    if (value instanceof Contract contract) {
      return contract.description();
    }
    return value instanceof Opaque opaque
        ? opaque.description()
        : value instanceof Model model
            ? "the " + model.title() + " model"
            : value instanceof Arima ? value.toString() : phrase(value);
  }
}

package org.mortlang.internal.builtin;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.call.Builtin;
import org.mortlang.internal.call.ScriptPaths;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Every built-in name. */
public final class Library {
  private static final Constant WORKBOOK =
      new Constant(
          "Files",
          "workbook",
          "For `load` and `write` in a script that stands in a workbook: that workbook.",
          ScriptPaths.WORKBOOK);

  static final List<Constant> CONSTANTS =
      Stream.concat(ModelFitting.MODELS.stream(), Stream.of(WORKBOOK)).toList();

  private static final Map<String, List<Builtin>> TOPICS = topics();
  private static final Map<String, Builtin> BUILTINS =
      TOPICS.values().stream()
          .flatMap(List::stream)
          .collect(
              Collectors.toUnmodifiableMap(
                  builtin -> builtin.signature().name(), builtin -> builtin));

  /** A built-in name that is a value and no function. */
  record Constant(String topic, String name, String help, Object value) {}

  private Library() {}

  private static Map<String, List<Builtin>> topics() {
    Map<String, List<Builtin>> topics = new LinkedHashMap<>();
    topics.put(
        "Verbs",
        List.of(
            LoadVerb.LOAD, FitVerb.FIT, SimulateVerb.SIMULATE, ValueVerb.VALUE, WriteVerb.WRITE));
    topics.put(
        "Rates", Stream.concat(RateFunctions.ALL.stream(), Stream.of(ValueVerb.SURVIVAL)).toList());
    topics.put("Life tables", LifeTableFunctions.ALL);
    topics.put("Bases", BasisFunctions.ALL);
    topics.put("Improvement", ImprovementFunctions.ALL);
    topics.put("Laws", LawFunctions.ALL);
    topics.put("Models", ModelFitting.FUNCTIONS);
    topics.put(
        "Fits",
        Stream.concat(Stream.of(FitVerb.COMPARE), UncertaintyFunctions.ALL.stream()).toList());
    topics.put("Studies", StudyFunctions.ALL);
    topics.put("Chance", DistributionFunctions.ALL);
    topics.put(
        "Contracts",
        Stream.concat(ContractFunctions.ALL.stream(), Stream.of(ValueVerb.OUTCOMES)).toList());
    topics.put("States", StateFunctions.ALL);
    topics.put("Interest", InterestFunctions.ALL);
    topics.put("Files", List.of(LoadVerb.HMD));
    topics.put("Dates", DateFunctions.ALL);
    topics.put("Mathematics", MathFunctions.ALL);
    topics.put("Statistics", StatisticFunctions.ALL);
    topics.put("Shape", TableFunctions.ALL);
    topics.put("Tables", RowFunctions.ALL);
    topics.put("Texts", TextFunctions.ALL);
    topics.put("Charts", ChartFunctions.ALL);
    return Collections.unmodifiableMap(topics);
  }

  /** Every name, under its topic. */
  public static Map<String, List<String>> byTopic() {
    Map<String, List<String>> names = new LinkedHashMap<>();
    TOPICS.forEach(
        (topic, builtins) ->
            names.put(
                topic,
                Stream.concat(
                        CONSTANTS.stream()
                            .filter(constant -> constant.topic.equals(topic))
                            .map(Constant::name),
                        builtins.stream().map(builtin -> builtin.signature().name()))
                    .toList()));
    return names;
  }

  public static Builtin verb(String name) {
    return requireNonNull(BUILTINS.get(name));
  }

  /** The function or the constant of this name, if there is one. */
  public static @Nullable Object find(String name) {
    Builtin builtin = BUILTINS.get(name);
    return builtin != null
        ? builtin
        : CONSTANTS.stream()
            .filter(model -> model.name().equals(name))
            .map(Constant::value)
            .findFirst()
            .orElse(null);
  }

  /** The same, or an error. */
  public static Object named(String name) {
    Object found = find(name);
    if (found == null) {
      throw new UserError(
          "There is no built-in named `" + name + "`.",
          Words.suggest(name, names(), "`mort help` lists them all."));
    }
    return found;
  }

  public static List<String> names() {
    return Stream.concat(BUILTINS.keySet().stream(), CONSTANTS.stream().map(Constant::name))
        .toList();
  }
}

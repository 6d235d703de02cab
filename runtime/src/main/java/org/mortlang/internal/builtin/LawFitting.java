package org.mortlang.internal.builtin;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.call.ArgumentType;
import org.mortlang.internal.call.Call;
import org.mortlang.internal.call.Parameter;
import org.mortlang.internal.call.ScriptException;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.law.AgesAtDeath;
import org.mortlang.internal.law.FitObjective;
import org.mortlang.internal.law.GompertzForms;
import org.mortlang.internal.law.Law;
import org.mortlang.internal.law.LawFit;
import org.mortlang.internal.law.LawFitter;
import org.mortlang.internal.law.RatesByAge;
import org.mortlang.internal.law.SingleYearData;
import org.mortlang.internal.study.RecordExperience;
import org.mortlang.internal.study.RecordFits;
import org.mortlang.internal.study.Spells;

/** The part of `fit` that is for laws. */
final class LawFitting {
  private static final Parameter<RatesByAge.HazardAt> HAZARD_AT =
      Parameter.option(
              "hazard_at",
              ArgumentType.choice(RatesByAge.HazardAt.class),
              "For a law, which hazard stands for a year of age.")
          .or("average");
  private static final Parameter<RecordValue> START =
      Parameter.option(
          "start",
          ArgumentType.RECORD,
          "For a law, values to start from; only a law of your own needs them.");
  private static final Parameter<RecordValue> FIXED =
      Parameter.option(
          "fixed", ArgumentType.RECORD, "For a law, parameters to hold, as in {a: 0}.");
  private static final Parameter<RecordValue> BOUNDS =
      Parameter.option(
          "bounds",
          ArgumentType.RECORD,
          "For a law, how far parameters may go, as in {f: [10, 40]}.");
  private static final Parameter<Column> ENTRY =
      Parameter.option(
              "entry",
              ArgumentType.SAMPLE,
              "For ages at death, the age from which each life was watched.")
          .or(0.0);
  private static final Parameter<Column> DIED =
      Parameter.option(
              "died",
              ArgumentType.SAMPLE.where(
                  "truth values, or 1 and 0",
                  flags -> Arrays.stream(flags.numbers()).allMatch(flag -> flag == 0 || flag == 1)),
              "For ages at death, false where a life left alive.")
          .or(true);
  static final List<Parameter<?>> OPTIONS = List.of(HAZARD_AT, START, FIXED, BOUNDS, ENTRY, DIED);

  private static final Parameter<RatesByAge.Method> METHOD =
      Parameter.option(
          "method", ArgumentType.choice(RatesByAge.Method.class), "How a law is estimated.");
  private static final Parameter<Column> LIVES =
      Parameter.of(
          "data",
          ArgumentType.COLUMN,
          "A law is fitted to a basis without years, or to a column of ages at death.");

  private LawFitting() {}

  static LawFit fit(Call call, LawFunctions.Unfitted model) {
    Law law = model.law();
    Map<String, Double> start = new LinkedHashMap<>(model.start());
    numbers(call, START, law, 1).forEach((name, values) -> start.put(name, values[0]));
    Map<String, Double> fixed = new LinkedHashMap<>();
    numbers(call, FIXED, law, 1).forEach((name, values) -> fixed.put(name, values[0]));
    FitObjective evidence =
        call.get(FitVerb.DATA) instanceof Basis ? byAge(call) : agesAtDeath(call);
    return new LawFitter(law, start, fixed, numbers(call, BOUNDS, law, 2))
        .fit(evidence, call.session());
  }

  /** A record's fields as one number or as two ascending ones, under the law's own names. */
  private static Map<String, double[]> numbers(
      Call call, Parameter<RecordValue> option, Law law, int count) {
    ArgumentType<Column> type =
        ArgumentType.SAMPLE.where(
            count == 1 ? "a number" : "two ascending numbers, such as [10, 40]",
            numbers ->
                numbers.size() == count && (count == 1 || numbers.number(0) < numbers.number(1)));
    Map<String, double[]> numbers = new LinkedHashMap<>();
    try {
      call.getOr(option, new RecordValue(Map.of()))
          .values()
          .forEach(
              (name, value) -> {
                String own = GompertzForms.ownName(law, name);
                double[] given =
                    Parameter.of(name, type, "It is a parameter of " + law.title() + ".")
                        .convert(value, call.spanOf(option))
                        .numbers();
                numbers.put(
                    own,
                    Arrays.stream(given)
                        .map(each -> GompertzForms.ownValue(law, name, each))
                        .toArray());
              });
    } catch (UserError e) {
      throw ScriptException.at(call.spanOf(option), e);
    }
    return numbers;
  }

  private static FitObjective byAge(Call call) {
    call.refuse("a basis; it is for ages at death", List.of(ENTRY, DIED));
    TabulatedBasis cells = FitVerb.narrowed(call, call.get(FitVerb.DATA));
    if (call.get(FitVerb.DATA) instanceof RecordExperience records) {
      if (!call.has(FitVerb.METHOD) && !call.has(HAZARD_AT)) {
        Spells spells = records.within(call.find(FitVerb.AGES), call.find(FitVerb.YEARS)).spells();
        return RecordFits.forLaw(spells, call.getOr(FitVerb.FACTORS, List.of()), call.session());
      }
      call.refuse(
          "a fit with `method` or `hazard_at`, which works on whole ages",
          List.of(FitVerb.FACTORS));
      cells = ((Experience) cells).pooled();
    }
    SingleYearData data = SingleYearData.of(cells);
    RatesByAge.Method method =
        call.has(FitVerb.METHOD)
            ? METHOD.convert(call.get(FitVerb.METHOD), call.spanOf(FitVerb.METHOD))
            : data.usualMethod();
    return data.rates(method, call.get(HAZARD_AT), call.session());
  }

  private static FitObjective agesAtDeath(Call call) {
    if (call.get(FitVerb.DATA) instanceof Series) {
      throw call.error(
          FitVerb.DATA,
          "A series could hold rates or ages at death, so it cannot be fitted as it is.",
          "Make rates a basis with from_mx(…) or from_qx(…); for ages at death, give its"
              + " `.values`.");
    }
    double[] exit = LIVES.convert(call.get(FitVerb.DATA), call.spanOf(FitVerb.DATA)).numbers();
    call.refuse(
        "ages at death, which are fitted by their exact likelihood; use `entry` and `died` to watch"
            + " only some ages",
        List.of(FitVerb.AGES, FitVerb.YEARS, FitVerb.METHOD, HAZARD_AT));
    double[] flags = eachLife(call, DIED, exit.length);
    boolean[] died = new boolean[exit.length];
    IntStream.range(0, died.length).forEach(i -> died[i] = flags[i] == 1);
    return new AgesAtDeath(eachLife(call, ENTRY, exit.length), exit, died, call.session());
  }

  private static double[] eachLife(Call call, Parameter<Column> option, int lives) {
    double[] numbers = call.each(option, lives);
    ListValue.requireSameSize(lives, numbers.length);
    return numbers;
  }
}

package org.mortlang.internal.builtin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mortlang.internal.call.ArgumentType;
import org.mortlang.internal.call.Builtin;
import org.mortlang.internal.call.Call;
import org.mortlang.internal.call.Parameter;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.model.ModelFit;
import org.mortlang.internal.simulation.Backtest;
import org.mortlang.internal.simulation.Bootstrap;
import org.mortlang.internal.simulation.ScenarioSource;
import org.mortlang.internal.simulation.Seed;
import org.mortlang.internal.simulation.Subject;

/** Functions that ask how far a model over time can be trusted. */
final class UncertaintyFunctions {
  private static final Parameter<ModelFit> FIT =
      Parameter.of(
          "fit",
          ArgumentType.of(ModelFit.class, "a fit over time"),
          "What `fit` gave; of Li-Lee, one population's fit.");
  private static final Parameter<Integer> SAMPLES =
      Parameter.of(
              "samples",
              ArgumentType.whole("a whole number", 1, 100_000),
              "How many refits to make.")
          .or(1000.0);
  private static final Parameter<Bootstrap.Kind> KIND =
      Parameter.option(
              "kind",
              ArgumentType.choice(Bootstrap.Kind.class),
              "Whether the deaths are drawn again, or the residuals, which allows for"
                  + " overdispersion.")
          .or("poisson");
  private static final Parameter<Integer> HOLDOUT =
      Parameter.of(
              "holdout",
              ArgumentType.whole("a whole number", 1, Limits.AGE),
              "How many of the last years to forecast.")
          .or(10.0);

  static final List<Builtin> ALL =
      List.of(
          Builtin.of(
              "bootstrap",
              "A list of refits to redrawn deaths, which `simulate` takes in turn.",
              Kinds.LIST,
              UncertaintyFunctions::bootstrap,
              FIT,
              SAMPLES,
              KIND,
              SimulateVerb.SEED),
          Builtin.of(
              "backtest",
              "Refits without the last years and forecasts them. Gives mape, the coverage of the"
                  + " 95% interval, and a grid of errors.",
              Kinds.RECORD,
              UncertaintyFunctions::backtest,
              FIT,
              HOLDOUT),
          Builtin.of(
              "one_year",
              "For `simulate`: each path sees one more year of deaths, refits, and follows the new"
                  + " central forecast.",
              Kinds.ONE_YEAR_VIEW,
              call -> new ScenarioSource(List.of(call.get(FIT)), true),
              FIT));

  private UncertaintyFunctions() {}

  private static ListValue bootstrap(Call call) {
    Seed seed =
        SimulateVerb.seed(
            call, Words.count(call.session().paths(call.get(SAMPLES)), "bootstrap sample"));
    call.session()
        .use(
            seed,
            Seed.Purpose.RESAMPLING,
            call.get(FIT).together().stream().<Subject>map(Subject.People::new).toList());
    return ListValue.of(
        Bootstrap.refits(call.get(FIT), call.get(SAMPLES), call.get(KIND), seed, call.session()));
  }

  private static RecordValue backtest(Call call) {
    Backtest result = Backtest.of(call.get(FIT), call.get(HOLDOUT), call.session());
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("mape", result.mape());
    fields.put("coverage", result.coverage());
    fields.put("errors", result.errors());
    return new RecordValue(fields);
  }
}

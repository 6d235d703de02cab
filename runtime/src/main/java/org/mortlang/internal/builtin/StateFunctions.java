package org.mortlang.internal.builtin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.call.ArgumentType;
import org.mortlang.internal.call.Builtin;
import org.mortlang.internal.call.Call;
import org.mortlang.internal.call.Parameter;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.valuation.Couple;
import org.mortlang.internal.valuation.DurationRates;
import org.mortlang.internal.valuation.StateModel;
import org.mortlang.internal.valuation.TransitionRates;

/** The functions that describe lives with more than one way out, or more than one state. */
final class StateFunctions {
  private static final Parameter<Basis> MEMBER =
      Parameter.of("a", ArgumentType.BASIS, "The basis of the member, who has `age`.");
  private static final Parameter<Basis> SPOUSE =
      Parameter.of("b", ArgumentType.BASIS, "The basis of the spouse, who has `second_age`.");
  private static final Parameter<RecordValue> EXITS =
      Parameter.of(
          "exits",
          ArgumentType.RECORD,
          "A basis or by_duration(…) for each, as in {death: a, lapse: b}.");
  private static final Parameter<StateModel.Rates> MEANING =
      Parameter.option(
              "rates",
              ArgumentType.choice(StateModel.Rates.class),
              "Whether each rate holds as if there were no other exit, or is the chance of leaving"
                  + " by its cause.")
          .or("independent");
  private static final Parameter<RecordValue> MOVES =
      Parameter.of(
          "moves",
          ArgumentType.RECORD,
          "For each state, the basis of each move out of it, as in {healthy: {sick: a, dead: b},"
              + " sick: {dead: c}}.");
  private static final Parameter<Column> CHANCES =
      Parameter.of(
          "rates",
          ArgumentType.YEARLY,
          "The chance of leaving in each year since `selected_at`; the last holds for ever.");
  private static final Parameter<DurationRates.Timing> TIMING =
      Parameter.option(
              "timing",
              ArgumentType.choice(DurationRates.Timing.class),
              "Whether exits are spread evenly over each year, or fall just before its"
                  + " anniversary.")
          .or("spread");

  static final List<Builtin> ALL =
      List.of(
          Builtin.of(
              "couple",
              "A member and a spouse. An empty cell in `second_age` means that there is no spouse.",
              Kinds.COUPLE,
              call -> new Couple(call.get(MEMBER), call.get(SPOUSE)),
              MEMBER,
              SPOUSE),
          Builtin.of(
              "decrements",
              "A life with several exits, such as death and lapse. An insurance pays on just one"
                  + " `cause`.",
              Kinds.STATES,
              call -> StateModel.decrements(moves(call, EXITS, call.get(EXITS)), call.get(MEANING)),
              EXITS,
              MEANING),
          Builtin.of(
              "states",
              "A life that moves between states, as a Markov model. It starts in the first.",
              Kinds.STATES,
              StateFunctions::states,
              MOVES),
          Builtin.of(
              "by_duration",
              "For `decrements` and `states`: rates that go by the years since selection.",
              Kinds.DURATION_RATES,
              call -> DurationRates.of(call.get(CHANCES), call.get(TIMING)),
              CHANCES,
              TIMING));

  private StateFunctions() {}

  private static StateModel states(Call call) {
    Map<String, Map<String, TransitionRates>> moves = new LinkedHashMap<>();
    call.get(MOVES)
        .values()
        .forEach(
            (state, exits) -> {
              if (!(exits instanceof RecordValue targets)) {
                throw call.error(
                    MOVES,
                    "The state `%s` needs a record of the moves out of it, but has %s."
                        .formatted(state, Kinds.phrase(exits)),
                    "Write it as {healthy: {sick: a, dead: b}, sick: {dead: c}}; for exits from one"
                        + " state, use decrements(…).");
              }
              moves.put(state, moves(call, MOVES, targets));
            });
    return StateModel.of(moves);
  }

  private static Map<String, TransitionRates> moves(
      Call call, Parameter<?> parameter, RecordValue targets) {
    Map<String, TransitionRates> moves = new LinkedHashMap<>();
    targets
        .values()
        .forEach(
            (target, rates) -> {
              if (rates instanceof DurationRates byDuration) {
                moves.put(target, byDuration);
              } else if (rates instanceof Basis basis) {
                moves.put(target, new TransitionRates.ByAge(basis));
              } else {
                throw call.error(
                    parameter,
                    "The rates of `%s` must be a basis or by_duration(…), but are %s."
                        .formatted(target, Kinds.phrase(rates)),
                    "For 5% a year, write by_duration([5%]) or constant_force(0.05); for rates by"
                        + " age, from_qx(series(…)).");
              }
            });
    return moves;
  }
}

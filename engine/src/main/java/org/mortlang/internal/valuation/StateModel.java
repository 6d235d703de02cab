package org.mortlang.internal.valuation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/**
 * A Markov model of one life: named states, and the rates of the moves between them. Multiple
 * decrements are the model in which all moves lead out of the first state.
 */
public final class StateModel implements RiskModel {
  /** The name of the first state of multiple decrements. */
  private static final String IN_FORCE = "in_force";

  /** What the rates of multiple decrements mean. */
  public enum Rates {
    /** Each holds as if there were no other exit, so their forces add. */
    INDEPENDENT,
    /** Each q is the chance of leaving by that cause, so the q add. */
    DEPENDENT
  }

  /** One way from a state to another. */
  record Move(int from, int to, boolean isDeath, TransitionRates rates) implements Serializable {}

  private final List<String> names;
  private final List<Move> moves = new ArrayList<>();
  private final Rates rates;
  private final boolean decrements;

  private StateModel(
      Map<String, Map<String, TransitionRates>> exits, Rates rates, boolean decrements) {
    this.rates = rates;
    this.decrements = decrements;
    this.names =
        Stream.concat(
                exits.keySet().stream(),
                exits.values().stream().flatMap(to -> to.keySet().stream()))
            .distinct()
            .toList();
    requireUsableNames();
    exits.forEach(
        (from, targets) -> targets.forEach((to, each) -> moves.add(move(from, to, each))));
    if (moves.isEmpty()) {
      throw new UserError(
          "There is no way out of any state.",
          decrements
              ? "Name each exit, as in decrements({death: a, lapse: b})."
              : "Name each move, as in states({healthy: {sick: a, dead: b}, sick: {dead: c}}).");
    }
    requireAllReached();
    Basis.sharedPaths(bases());
  }

  /** Exits by name. */
  public static StateModel decrements(Map<String, TransitionRates> exits, Rates rates) {
    if (exits.containsKey(IN_FORCE)) {
      throw new UserError(
          "\"in_force\" is the state of those who have not left, so no exit can have that name.",
          "Choose another name.");
    }
    return new StateModel(Map.of(IN_FORCE, exits), rates, true);
  }

  /** For each state that can be left, the moves out of it by the state that they lead to. */
  public static StateModel of(Map<String, Map<String, TransitionRates>> moves) {
    StateModel model = new StateModel(moves, Rates.INDEPENDENT, false);
    model.requireNoSlips(moves.size());
    return model;
  }

  /** A misspelt target would silently become a new state that nobody leaves. */
  private void requireNoSlips(int declared) {
    for (int state = declared; state < names.size(); state++) {
      String name = names.get(state);
      for (String other : names) {
        if (isSlip(name, other)) {
          throw new UserError(
              "The state %s has no moves of its own, and its name is nearly that of %s."
                  .formatted(Words.quote(name), Words.quote(other)),
              "Correct the spelling; if it is a state that nobody leaves, say so with `%s: {}`."
                  .formatted(name));
        }
      }
    }
  }

  /** Names that are numbered or lettered, as "dead_a" and "dead_b", differ on purpose. */
  private static boolean isSlip(String name, String other) {
    String tag = "[\\d_ ]+.?$";
    return name.length() > 3
        && !name.replaceAll(tag, "").equals(other.replaceAll(tag, ""))
        && !StateNames.isDeath(name)
        && name.regionMatches(true, 0, other, 0, 1)
        && Words.distance(name, other) <= 2;
  }

  private void requireUsableNames() {
    if (names.size() > Limits.STATES) {
      throw new UserError(
          "This model has %s states, and the limit is %s.".formatted(names.size(), Limits.STATES),
          "Merge states that lives leave at the same rates.");
    }
    for (int state = 0; state < names.size(); state++) {
      int first = state(names.get(state));
      if (first != state) {
        throw new UserError(
            "%s and %s differ only in case or spaces."
                .formatted(Words.quote(names.get(first)), Words.quote(names.get(state))),
            "Write each name the same way throughout.");
      }
    }
  }

  private Move move(String from, String to, TransitionRates given) {
    if (from.equals(to)) {
      throw new UserError(
          "There is a move from " + Words.quote(from) + " to itself.",
          "Leave it out; a life stays where it is until it moves.");
    }
    boolean death = StateNames.isDeath(to);
    String name =
        decrements
            ? "the exit " + Words.quote(to)
            : "the move from " + Words.quote(from) + " to " + Words.quote(to);
    return new Move(
        names.indexOf(from),
        names.indexOf(to),
        death,
        !death && given instanceof TransitionRates.ByAge byAge
            ? new TransitionRates.ByAge(new UnclosedBasis(byAge.basis(), name))
            : given);
  }

  private void requireAllReached() {
    int missed = Long.numberOfTrailingZeros(~reachedFrom(1));
    if (missed < names.size()) {
      throw new UserError(
          "The state %s cannot be reached from %s, where lives start."
              .formatted(Words.quote(names.get(missed)), Words.quote(names.get(0))),
          "Check the spelling of the states, or add a move into it; constant_force(0) is one that"
              + " nobody takes.");
    }
  }

  int size() {
    return names.size();
  }

  String name(int state) {
    return names.get(state);
  }

  List<Move> moves() {
    return moves;
  }

  boolean isDependent() {
    return rates == Rates.DEPENDENT;
  }

  boolean goesByDuration() {
    return moves.stream().anyMatch(move -> move.rates instanceof DurationRates);
  }

  /** These states, and all that can be reached from them. */
  long reachedFrom(long states) {
    long more = states;
    for (Move move : moves) {
      more |= StateNames.has(states, move.from) ? 1L << move.to : 0;
    }
    return more == states ? states : reachedFrom(more);
  }

  /** These states, and all from which one of them can be reached. */
  long leadingTo(long states) {
    long more = states | entering(states);
    return more == states ? states : leadingTo(more);
  }

  /** The other states from which one move leads into these. */
  long entering(long states) {
    long sources = 0;
    for (Move move : moves) {
      sources |= StateNames.has(states, move.to) ? 1L << move.from : 0;
    }
    return sources & ~states;
  }

  /** The states that have a way out. */
  long withWayOut() {
    long states = 0;
    for (Move move : moves) {
      states |= 1L << move.from;
    }
    return states;
  }

  @Override
  public List<Basis> bases() {
    return moves.stream()
        .flatMap(
            move ->
                move.rates instanceof TransitionRates.ByAge byAge
                    ? Stream.of(byAge.basis())
                    : Stream.empty())
        .toList();
  }

  boolean hasDeath() {
    return moves.stream().anyMatch(Move::isDeath);
  }

  @Override
  public boolean hasTwoLives() {
    return false;
  }

  @Override
  public int state(String name) {
    return StateNames.number(name, names, "state");
  }

  @Override
  public long annuityStates(List<String> given) {
    return given.isEmpty() ? withWayOut() : StateNames.set(given, names, "state");
  }

  @Override
  public long premiumStates(List<String> given, int start) {
    return given.isEmpty() ? 1L << start : annuityStates(given);
  }

  @Override
  public long claimStates(List<String> given) {
    List<String> causes =
        given.isEmpty() ? names.stream().filter(StateNames::isDeath).toList() : given;
    List<String> known = decrements ? names.subList(1, names.size()) : names;
    if (causes.isEmpty()) {
      throw new UserError(
          "Nothing here is named \"death\" or \"dead\", so the insurance needs a `cause`.",
          "Add `cause:` with "
              + Words.choices(names.subList(1, names.size()))
              + " to the contract.");
    }
    long states =
        decrements
            ? StateNames.set(causes, known, "exit") << 1
            : StateNames.set(causes, known, "state");
    if (entering(states) == 0) {
      throw new UserError(
          "No move leads into "
              + Words.choices(causes)
              + " from another state, so the insurance would never pay.",
          "Give as `cause` the state whose entry it pays on.");
    }
    return states;
  }

  @Override
  public Contingency contingency(Insured insured, long states) {
    return new Contingency.InStates(this, insured.first(), insured.state(), states);
  }

  @Override
  public String description() {
    if (decrements) {
      return (isDependent() ? "the dependent decrements " : "the decrements ")
          + Words.list(names.subList(1, names.size()), "and");
    }
    return "the states " + Words.list(names, "and") + ", with " + Words.count(moves.size(), "move");
  }
}

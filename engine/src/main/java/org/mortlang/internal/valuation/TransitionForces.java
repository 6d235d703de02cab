package org.mortlang.internal.valuation;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.FractionalAgeAssumption;
import org.mortlang.internal.basis.LexisCache;
import org.mortlang.internal.basis.LexisSquare;
import org.mortlang.internal.basis.SquareStatus;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/**
 * The forces of a model's moves as one life meets them, on a block of paths. Time goes by in
 * stretches, each of which ends at a birthday, a new year, an anniversary or the age at which life
 * is cut. A state's rates are read only when it is asked about, so they need not cover the ages at
 * which nobody is in it.
 */
final class TransitionForces {
  /** Stands for an infinite integrated force, beside which any other is lost in rounding. */
  static final double CERTAIN = 1e14;

  private final StateModel model;
  private final Life life;
  private final Function<Basis, LexisCache> caches;
  private final int paths;
  private final boolean hasYears;
  private final boolean goesByDuration;

  /** For each state, the positions of the moves out of it, with death first. */
  private final int[][] exits;

  private final int[] targets;

  /** In this stretch, the square of each move that has been read and can be taken. */
  private final @Nullable LexisSquare[] squares;

  /** For each move, the time at which its year of age or of duration began. */
  private final double[] origins;

  /** For each move, the open age group that it has reached, whose force holds for ever. */
  private final LexisCache.@Nullable Entry[] open;

  /** For each state, the paths on which all who are in it die within this year of age. */
  private final boolean[] @Nullable [] ending;

  private long read;
  private long varying;
  private double start;
  private double end;
  private int age;
  private int year;
  private int duration;

  TransitionForces(Contingency.InStates on, int paths, Function<Basis, LexisCache> caches) {
    this.model = on.model();
    this.life = on.life();
    this.caches = caches;
    this.paths = paths;
    this.hasYears = model.bases().stream().anyMatch(basis -> basis.years() != null);
    this.goesByDuration = model.goesByDuration();
    List<StateModel.Move> moves = model.moves();
    this.exits = new int[model.size()][];
    Arrays.setAll(
        exits,
        state ->
            IntStream.range(0, moves.size())
                .filter(move -> moves.get(move).from() == state)
                .boxed()
                .sorted(Comparator.comparing(move -> !moves.get(move).isDeath()))
                .mapToInt(move -> move)
                .toArray());
    this.targets = moves.stream().mapToInt(StateModel.Move::to).toArray();
    this.squares = new LexisSquare[moves.size()];
    this.origins = new double[moves.size()];
    this.open = new LexisCache.Entry[moves.size()];
    this.ending = new boolean[model.size()][];
    for (int move : exits[on.start()]) {
      if (moves.get(move).isDeath()
          && moves.get(move).rates() instanceof TransitionRates.ByAge byAge) {
        LifeLine.requireAlive(caches.apply(byAge.basis()).basis(), life);
      }
    }
    begin(0);
  }

  /** Starts the stretch that follows a time. */
  void begin(double time) {
    start = time;
    age = Life.lastBirthday(life.age() + time);
    year = Life.lastBirthday(life.year() + time);
    duration = Life.lastBirthday(life.age() - life.selectedAt() + time);
    end = Math.min(age + 1 - life.age(), anniversary());
    end = hasYears ? Math.min(end, year + 1 - life.year()) : end;
    end = isCut() ? end : Math.min(end, life.maxAge() - life.age());
    read = 0;
    varying = 0;
    Arrays.fill(squares, null);
    Arrays.fill(ending, null);
  }

  private double anniversary() {
    return goesByDuration
        ? duration + 1 - (life.age() - life.selectedAt())
        : Double.POSITIVE_INFINITY;
  }

  private boolean isCut() {
    return start >= life.maxAge() - life.age() - LifeLine.MOMENT;
  }

  double stretchEnd() {
    return end;
  }

  boolean endsOnAnniversary() {
    return end >= anniversary() - LifeLine.MOMENT;
  }

  int moves() {
    return targets.length;
  }

  /** The moves out of a state. */
  int[] exits(int state) {
    return exits[state];
  }

  int target(int move) {
    return targets[move];
  }

  /** The states to which someone may move from this one before the stretch ends. */
  long targetsOf(int state) {
    read(state);
    long states = 0;
    for (int move : exits[state]) {
      LexisSquare square = squares[move];
      if (square != null
          && !fallsAtEnd(move)
          && (isRandom(move) || square.integrated(0, 0, 1) > 0)) {
        states |= 1L << targets[move];
      }
    }
    return states;
  }

  private boolean isRandom(int move) {
    return model.moves().get(move).rates() instanceof TransitionRates.ByAge byAge
        && byAge.basis().paths() > 0;
  }

  private boolean fallsAtEnd(int move) {
    return model.moves().get(move).rates() instanceof DurationRates rates && rates.fallsAtEnd();
  }

  /** Whether the forces out of these states, which have been read, are constant in the stretch. */
  boolean areConstant(long states) {
    return (varying & states) == 0;
  }

  private void read(int state) {
    if (StateNames.has(read, state)) {
      return;
    }
    read |= 1L << state;
    if (isCut() && exits[state].length > 0) {
      cut(state);
      return;
    }
    for (int move : exits[state]) {
      StateModel.Move way = model.moves().get(move);
      FractionalAgeAssumption rule =
          way.rates() instanceof TransitionRates.ByAge byAge
              ? readByAge(move, caches.apply(byAge.basis()))
              : readByDuration(move, (DurationRates) way.rates());
      varying |= rule == FractionalAgeAssumption.CONSTANT_FORCE || isLevel(move) ? 0 : 1L << state;
      if (way.isDeath()
          && !fallsAtEnd(move)
          && ending[state] == null
          && rule != FractionalAgeAssumption.EXACT
          && endsLife(state, move)) {
        break;
      }
    }
    if (model.isDependent()) {
      shareOut(state);
    }
    for (int move : exits[state]) {
      LexisSquare square = squares[move];
      if (square != null && life.relativeRisk() != 1 && model.moves().get(move).isDeath()) {
        squares[move] = square.times(life.relativeRisk());
      }
    }
  }

  /**
   * Whether a force is the same all year although its rule need not make it so, as a rate of 0 is.
   */
  private boolean isLevel(int move) {
    LexisSquare square = requireNonNull(squares[move]);
    double force = square.integrated(0, 0, 1);
    return !isRandom(move)
        && Double.isFinite(force)
        && square.hazard(0, 0) == force
        && square.hazard(0, 0.5) == force
        && square.hazard(0, 1) == force;
  }

  private void cut(int state) {
    int move = exits[state][0];
    if (!model.moves().get(move).isDeath()) {
      throw new UserError(
          "Life is cut at `max_age`, but there is no move from %s to \"dead\" or \"death\" for those who are left."
              .formatted(Words.quote(model.name(state))),
          "Add such a move, or stop the contract with `term`.");
    }
    squares[move] =
        square(FractionalAgeAssumption.CONSTANT_FORCE, path -> Double.POSITIVE_INFINITY);
    origins[move] = start;
  }

  /** Reads a move's square, and gives the rule that its force follows within the year. */
  private FractionalAgeAssumption readByAge(int move, LexisCache cache) {
    LexisCache.Entry entry = open[move] == null ? cache.get(age, year) : open[move];
    open[move] = entry.stage() == SquareStatus.OPEN ? entry : null;
    squares[move] = entry.square();
    origins[move] = age - life.age();
    return entry.stage() == SquareStatus.RATED
        ? cache.rule()
        : FractionalAgeAssumption.CONSTANT_FORCE;
  }

  private FractionalAgeAssumption readByDuration(int move, DurationRates rates) {
    FractionalAgeAssumption rule =
        rates.fallsAtEnd()
            ? FractionalAgeAssumption.CONSTANT_FORCE
            : Objects.requireNonNullElse(life.withinYear(), FractionalAgeAssumption.UDD);
    double force = rates.integratedHazard(duration);
    squares[move] = square(rule, path -> force);
    origins[move] = anniversary() - 1;
    return rule;
  }

  private LexisSquare square(FractionalAgeAssumption rule, IntToDoubleFunction force) {
    return rule.square((a, y, out) -> Arrays.setAll(out, force), age, year, paths);
  }

  /** Notes the paths on which a death has q = 1, and tells whether that is all of them. */
  private boolean endsLife(int state, int move) {
    boolean[] certain = new boolean[paths];
    int count = 0;
    for (int path = 0; path < paths; path++) {
      certain[path] = Double.isInfinite(requireNonNull(squares[move]).integrated(path, 0, 1));
      count += certain[path] ? 1 : 0;
    }
    ending[state] = count > 0 && move == exits[state][0] ? certain : null;
    return count == paths;
  }

  /** Turns the squares of dependent rates into those of their forces. */
  private void shareOut(int state) {
    int[] moves = Arrays.stream(exits[state]).filter(move -> squares[move] != null).toArray();
    DependentRates rates = new DependentRates(paths, age, ending[state]);
    for (int move : moves) {
      rates.add(requireNonNull(squares[move]), fallsAtEnd(move));
    }
    FractionalAgeAssumption rule =
        Objects.requireNonNullElse(life.withinYear(), FractionalAgeAssumption.CONSTANT_FORCE);
    boolean byAge = !model.bases().isEmpty();
    for (int i = 0; i < moves.length; i++) {
      squares[moves[i]] = rates.square(i, rule);
      origins[moves[i]] = byAge ? age - life.age() : anniversary() - 1;
    }
    // All causes follow one curve in time, which is as good as constant.
    varying = 0;
  }

  /**
   * Puts the force of each move out of a state, integrated over part of the stretch, in its place.
   */
  void integrate(int state, int path, double from, double to, double[] out) {
    read(state);
    for (int move : exits[state]) {
      double first = fraction(move, from);
      double last = fraction(move, to);
      out[move] =
          first < last && !fallsAtEnd(move) ? integrated(state, move, path, first, last) : 0;
    }
  }

  /** The same for the forces at one time. */
  void at(int state, int path, double time, double[] out) {
    read(state);
    for (int move : exits[state]) {
      LexisSquare square = squareOn(state, move, path);
      out[move] =
          square == null || fallsAtEnd(move)
              ? 0
              : square.hazard(path, Math.max(0, Math.min(1, time - origins[move])));
    }
  }

  /** The same for the moves that fall just before the anniversary on which the stretch ends. */
  void atAnniversary(int state, int path, double[] out) {
    read(state);
    for (int move : exits[state]) {
      out[move] = fallsAtEnd(move) ? integrated(state, move, path, 0, 1) : 0;
    }
  }

  private double integrated(int state, int move, int path, double from, double to) {
    LexisSquare square = squareOn(state, move, path);
    return square == null ? 0 : Math.min(CERTAIN, square.integrated(path, from, to));
  }

  /** A move's square, or null if nobody takes it on this path. */
  private @Nullable LexisSquare squareOn(int state, int move, int path) {
    boolean[] certain = ending[state];
    return certain != null && certain[path] && move != exits[state][0] ? null : squares[move];
  }

  private double fraction(int move, double time) {
    return LifeLine.snapped(time - origins[move]);
  }
}

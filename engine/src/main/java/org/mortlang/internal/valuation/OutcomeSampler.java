package org.mortlang.internal.valuation;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.simulation.Seed;
import org.mortlang.internal.statistics.RandomVariates;
import org.mortlang.internal.statistics.Samples;

/**
 * Draws the fates of policies for a block of draws, and adds up what they are paid. For one
 * thread's use.
 */
final class OutcomeSampler {
  /** Policies often share their covers, but need not, so only so many are remembered. */
  private static final int MOST_COVERS = 256;

  private final BlockValuer rates;
  private final Interest interest;
  private final Seed seed;
  private final PathBlock draws;
  private final boolean random;
  private final Monitor monitor;
  private final Map<PaymentStream, CertainPayments> known = new HashMap<>();

  /**
   * One policy, all of whose covers are on the same lives.
   *
   * @param number its position in the portfolio, which chooses its draws
   * @param total the position of the total that it belongs to
   */
  record Policy(int number, int total, List<UnitValuation.UnitBenefit> covers, double[] amounts)
      implements Serializable {}

  /** A cover of the policy in hand. */
  private record Claim(
      Contingency contingency,
      boolean onEvent,
      boolean continuous,
      CertainPayments payments,
      double amount) {}

  /**
   * Makes a sampler.
   *
   * @param rates of the draws' own paths if the bases are random, and of the one path if not
   */
  OutcomeSampler(
      BlockValuer rates,
      boolean random,
      Interest interest,
      Seed seed,
      PathBlock draws,
      Monitor monitor) {
    this.rates = rates;
    this.random = random;
    this.interest = interest;
    this.seed = seed;
    this.draws = draws;
    this.monitor = monitor;
  }

  /** Adds the present value of what a policy is paid in each draw. */
  void add(Policy policy, double[] totals) {
    monitor.checkCancelled();
    if (known.size() > MOST_COVERS) {
      known.clear();
    }
    List<Claim> claims = new ArrayList<>();
    for (int i = 0; i < policy.amounts.length; i++) {
      PaymentStream cover = policy.covers.get(i).cover();
      CertainPayments payments =
          known.computeIfAbsent(cover, fresh -> new CertainPayments(fresh, interest));
      claims.add(
          new Claim(
              policy.covers.get(i).contingency(),
              cover.isOnDeath(),
              cover.event().isContinuous(),
              payments,
              policy.amounts[i]));
    }
    if (claims.isEmpty()) {
      return;
    }
    if (claims.get(0).contingency instanceof Contingency.InStates life) {
      addInStates(policy.number, life, claims, totals);
    } else {
      addOnLives(policy.number, claims, totals);
    }
  }

  private void addOnLives(int policy, List<Claim> claims, double[] totals) {
    List<Claim> onTwo = claims.stream().filter(claim -> lives(claim).second() != null).toList();
    Contingency.OnLives one = lives(claims.get(0));
    Basis basis = one.status().bases().get(0);
    UniformRandomProvider fates = seed.fates(policy, 0, draws.first());
    DeathDates dates = dates(basis, one.first(), claims);
    if (dates != null && onTwo.isEmpty()) {
      // Each date of death is valued once, and a draw only picks one.
      double[] values = new double[dates.times().length];
      claims.forEach(claim -> pay(claim, dates.times(), dates.times(), values));
      addDrawn(dates, values, fates, totals);
      return;
    }
    double[] first = deaths(basis, one.first(), claims, dates, fates);
    double[] second = first;
    if (!onTwo.isEmpty()) {
      Contingency.OnLives two = lives(onTwo.get(0));
      Basis other = two.status().bases().get(1);
      Life life = requireNonNull(two.second());
      second =
          deaths(
              other, life, onTwo, dates(other, life, onTwo), seed.fates(policy, 1, draws.first()));
    }
    for (Claim claim : claims) {
      pay(claim, first, second, totals);
    }
  }

  private static Contingency.OnLives lives(Claim claim) {
    return (Contingency.OnLives) claim.contingency;
  }

  private @Nullable DeathDates dates(Basis basis, Life life, List<Claim> claims) {
    return random || claims.stream().anyMatch(Claim::continuous)
        ? null
        : DeathDates.of(
            rates.survivors(basis, life), claims.stream().map(Claim::payments).toList());
  }

  private static void addDrawn(
      DeathDates dates, double[] values, UniformRandomProvider fates, double[] sums) {
    for (int draw = 0; draw < sums.length; draw++) {
      sums[draw] += values[dates.draw(RandomVariates.uniform(fates))];
    }
  }

  /** The time of a life's death in each draw; it may be infinite once all claims are over. */
  private double[] deaths(
      Basis basis,
      Life life,
      List<Claim> claims,
      @Nullable DeathDates dates,
      UniformRandomProvider fates) {
    double[] numbers = new double[draws.size()];
    if (dates != null) {
      addDrawn(dates, dates.times(), fates, numbers);
      return numbers;
    }
    Arrays.setAll(numbers, draw -> -StrictMath.log(RandomVariates.uniform(fates)));
    double[] horizons = Samples.filled(numbers.length, horizon(claims) - LifeLine.MOMENT);
    return Lifetimes.timesOn(
        new LifeLine(rates.squares(basis, life), life), random, numbers, horizons);
  }

  private static double horizon(List<Claim> claims) {
    return claims.stream().mapToDouble(claim -> claim.payments.horizon()).max().orElseThrow();
  }

  private static void pay(Claim claim, double[] first, double[] second, double[] sums) {
    Status.Kind kind = lives(claim).status().kind();
    CertainPayments payments = claim.payments;
    for (int i = 0; i < sums.length; i++) {
      double end = kind.end(first[i], second[i]);
      double value = claim.onEvent ? payments.onEvent(end) : payments.until(end);
      if (kind == Status.Kind.REVERSIONARY) {
        value -= payments.until(Math.min(first[i], end));
      }
      sums[i] += claim.amount * value;
    }
  }

  /** An annuity is paid from each entry into its states until the next exit from them. */
  private void addInStates(
      int policy, Contingency.InStates life, List<Claim> claims, double[] totals) {
    StateModel model = life.model();
    long followed = 0;
    for (Claim claim : claims) {
      followed |= model.leadingTo(claim.onEvent ? model.entering(states(claim)) : states(claim));
    }
    StateHistories.Listener listener =
        (draw, time, from, to) -> {
          for (Claim claim : claims) {
            boolean inside = StateNames.has(states(claim), to);
            if (inside == StateNames.has(states(claim), from)) {
              continue;
            }
            if (!claim.onEvent) {
              totals[draw] += (inside ? -claim.amount : claim.amount) * claim.payments.until(time);
            } else if (inside) {
              totals[draw] += claim.amount * claim.payments.onEvent(time);
            }
          }
        };
    int[] last =
        new StateHistories(
                life,
                rates.forces(life),
                followed & model.withWayOut(),
                totals.length,
                seed.fates(policy, 0, draws.first()),
                listener)
            .until(horizon(claims), monitor);
    for (Claim claim : claims) {
      for (int draw = 0; draw < totals.length && !claim.onEvent; draw++) {
        if (StateNames.has(states(claim), last[draw])) {
          totals[draw] += claim.amount * claim.payments.until(Double.POSITIVE_INFINITY);
        }
      }
    }
  }

  private static long states(Claim claim) {
    return ((Contingency.InStates) claim.contingency).states();
  }
}

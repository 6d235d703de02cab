package org.mortlang.internal.valuation;

import java.util.List;
import java.util.Locale;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** One life, or two independent ones, and which of them must be alive for an annuity to be paid. */
public final class Status implements RiskModel {
  /** The chance that the status holds, from the chances that each life is alive. */
  public enum Kind {
    SINGLE,
    JOINT,
    LAST_SURVIVOR,
    /** The second is alive, and the first is not. */
    REVERSIONARY;

    double chance(double first, double second) {
      return switch (this) {
        case SINGLE -> first;
        case JOINT -> first * second;
        case LAST_SURVIVOR -> first + second * (1 - first);
        case REVERSIONARY -> second * (1 - first);
      };
    }

    /** When the status fails for good, from the times at which the lives die. */
    double end(double first, double second) {
      return switch (this) {
        case SINGLE -> first;
        case JOINT -> Math.min(first, second);
        case LAST_SURVIVOR -> Math.max(first, second);
        case REVERSIONARY -> second;
      };
    }
  }

  private static final long HOLDS = 1;
  private static final long PAYS_PREMIUMS = 2;

  private final Kind kind;
  private final List<Basis> bases;

  /** Premiums are paid while the status holds; for a reversion, while both are alive. */
  private final Status payer;

  public Status(Kind kind, List<Basis> bases) {
    Basis.sharedPaths(bases);
    this.kind = kind;
    this.bases = bases;
    this.payer = kind == Kind.REVERSIONARY ? new Status(Kind.JOINT, bases) : this;
  }

  public static Status of(Basis basis) {
    return new Status(Kind.SINGLE, List.of(basis));
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public List<Basis> bases() {
    return bases;
  }

  @Override
  public boolean hasTwoLives() {
    return kind != Kind.SINGLE;
  }

  @Override
  public int state(String name) {
    throw withoutStates("state");
  }

  @Override
  public long annuityStates(List<String> names) {
    if (!names.isEmpty()) {
      throw withoutStates("while");
    }
    return HOLDS;
  }

  @Override
  public long premiumStates(List<String> names, int start) {
    annuityStates(names);
    return PAYS_PREMIUMS;
  }

  @Override
  public long claimStates(List<String> names) {
    if (!names.stream().allMatch(StateNames::isDeath)) {
      throw new UserError(
          "Death is the only exit here, so there is no other `cause`.",
          "Value it on decrements({death: a, lapse: b}) or states(…).");
    }
    return HOLDS;
  }

  private static UserError withoutStates(String option) {
    return new UserError(
        "`" + option + "` names a state, but this basis has none.",
        "Value it on couple(a, b), decrements(…) or states(…), or leave out `" + option + "`.");
  }

  @Override
  public Contingency contingency(Insured insured, long states) {
    return new Contingency.OnLives(
        states == PAYS_PREMIUMS ? payer : this, insured.first(), insured.second());
  }

  @Override
  public String description() {
    return "the "
        + kind.name().toLowerCase(Locale.ROOT).replace('_', '-')
        + " status of "
        + Words.list(bases.stream().map(Basis::description).toList(), "and");
  }
}

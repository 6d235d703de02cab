package org.mortlang.internal.valuation;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.Words;

/** One life, or two independent ones, and which of them must be alive for an annuity to be paid. */
public final class Status implements Serializable {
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
  }

  private final Kind kind;
  private final List<Basis> bases;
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

  public List<Basis> bases() {
    return bases;
  }

  /** Premiums are paid while the status holds; for a reversion, while both are alive. */
  Status payer() {
    return payer;
  }

  public String description() {
    return "the "
        + kind.name().toLowerCase(Locale.ROOT).replace('_', '-')
        + " status of "
        + Words.list(bases.stream().map(Basis::description).toList(), "and");
  }
}

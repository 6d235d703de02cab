package org.mortlang.internal.valuation;

import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;

/**
 * What is paid and when, for one policy or for each of many.
 *
 * @param money whether it is discounted; if not, it counts years or lives
 */
public record Contract(List<Part> parts, boolean money) {
  /** The kinds of contract, of which all others are sums. */
  public enum Kind {
    ANNUITY,
    INSURANCE,
    /** Pays once, at the end of its term. */
    PURE_ENDOWMENT
  }

  /** The numbers that a contract may have, each with its default. */
  public enum Figure {
    AMOUNT(1),
    TERM(Double.POSITIVE_INFINITY),
    DEFERRED(0),
    PER_YEAR(1),
    GROWTH(0),
    STEP(0),
    GUARANTEED(0);

    private final double usual;

    Figure(double usual) {
      this.usual = usual;
    }
  }

  /**
   * One contract of a sum.
   *
   * @param factors what it was multiplied by
   */
  public record Part(
      Kind kind, Cover.Event event, Map<Figure, PerPolicy> figures, List<PerPolicy> factors) {
    double get(Figure figure, int policy) {
      PerPolicy given = figures.get(figure);
      return given == null ? figure.usual : given.get(policy);
    }

    /** Gives each cover of a policy with its amount. */
    void covers(int policy, ObjDoubleConsumer<Cover> sink) {
      double factor = 1;
      for (PerPolicy each : factors) {
        factor *= each.get(policy);
      }
      double deferred = get(Figure.DEFERRED, policy);
      double term = get(Figure.TERM, policy);
      int perYear = (int) get(Figure.PER_YEAR, policy);
      double growth = get(Figure.GROWTH, policy);
      double guaranteed = get(Figure.GUARANTEED, policy);
      double step = get(Figure.STEP, policy);
      if (guaranteed > term || (growth != 0 && step != 0)) {
        throw guaranteed > term
            ? new MortException(
                "The guarantee of %s years is longer than the term of %s."
                    .formatted(Numbers.plain(guaranteed), Numbers.plain(term)),
                "Shorten `guaranteed`, or lengthen `term`.")
            : new MortException(
                "The amount has both a `growth` and a `step`.",
                "Give one of them, or add two contracts.");
      }
      sink.accept(
          kind == Kind.PURE_ENDOWMENT
              ? Cover.once(deferred + term)
              : new Cover(event, deferred, term, perYear, growth, false, guaranteed),
          factor * get(Figure.AMOUNT, policy));
      if (step != 0) {
        sink.accept(new Cover(event, deferred, term, perYear, 0, true, guaranteed), factor * step);
      }
    }

    /** Premiums are due until a deferred annuity starts, and until any other contract ends. */
    double premiumTerm(int policy) {
      double deferred = get(Figure.DEFERRED, policy);
      return kind == Kind.ANNUITY && deferred > 0 ? deferred : deferred + get(Figure.TERM, policy);
    }

    private String description() {
      String details =
          Stream.concat(
                  figures.values().stream().map(PerPolicy::description),
                  factors.stream().map(factor -> "times " + factor.value()))
              .collect(Collectors.joining(", "));
      return (kind == Kind.PURE_ENDOWMENT
              ? "a pure endowment"
              : kind == Kind.ANNUITY ? "an annuity" : "an insurance")
          + switch (event) {
            case ADVANCE -> kind == Kind.ANNUITY ? " in advance" : "";
            case ARREARS -> " in arrears";
            case CONTINUOUS -> " paid continuously";
            case IMMEDIATE -> " paid at once";
            case END -> "";
          }
          + (details.isEmpty() ? "" : " (" + details + ")");
    }
  }

  public static Contract of(
      Kind kind, Cover.Event event, Map<Figure, PerPolicy> figures, boolean money) {
    return new Contract(List.of(new Part(kind, event, figures, List.of())), money);
  }

  public Contract plus(Contract other) {
    if (money != other.money) {
      throw new MortException(
          "Years of life and money cannot be added.",
          "Value them apart; for years at a price, use annuity(…, timing: \"continuous\").");
    }
    if (parts.size() + other.parts.size() > Limits.PARTS) {
      throw new MortException(
          "This contract would have more than "
              + Numbers.grouped(Limits.PARTS)
              + " parts, which is the limit.",
          "For many policies, give one contract columns of numbers.");
    }
    return new Contract(Stream.concat(parts.stream(), other.parts.stream()).toList(), money);
  }

  public Contract times(PerPolicy factor) {
    return new Contract(
        parts.stream()
            .map(
                part ->
                    new Part(
                        part.kind,
                        part.event,
                        part.figures,
                        Stream.concat(part.factors.stream(), Stream.of(factor)).toList()))
            .toList(),
        money);
  }

  /** Every number that was given for it. */
  public Stream<PerPolicy> numbers() {
    return parts.stream()
        .flatMap(part -> Stream.concat(part.figures.values().stream(), part.factors.stream()));
  }

  public String description() {
    return money
        ? parts.stream().map(Part::description).collect(Collectors.joining(" plus "))
        : "the years lived";
  }
}

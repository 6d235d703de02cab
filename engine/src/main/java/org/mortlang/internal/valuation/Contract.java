package org.mortlang.internal.valuation;

import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/**
 * The benefits of a policy, the premium that pays for them, or the reserve that is held for them.
 */
public sealed interface Contract extends ValuationMeasure permits Benefits, Premium, Reserve {
  /** The basic kinds of benefit. All others are sums of these. */
  enum Kind {
    ANNUITY,
    INSURANCE,
    /** Pays once, at the end of its term. */
    PURE_ENDOWMENT
  }

  /** The numbers that a contract may have, each with its default. */
  enum Feature {
    AMOUNT(1),
    TERM(Double.POSITIVE_INFINITY),
    DEFERRED(0),
    PER_YEAR(1),
    GROWTH(0),
    STEP(0),
    GUARANTEED(0);

    private final double usual;

    Feature(double usual) {
      this.usual = usual;
    }
  }

  /**
   * One benefit of a sum.
   *
   * @param factors what it was multiplied by
   */
  record Component(
      Kind kind,
      PaymentStream.Timing event,
      Map<Feature, PerPolicy> figures,
      List<PerPolicy> factors) {
    double get(Feature figure, int policy) {
      PerPolicy given = figures.get(figure);
      return given == null ? figure.usual : given.get(policy);
    }

    /** Gives each cover of a policy with its amount. */
    void covers(int policy, ObjDoubleConsumer<PaymentStream> sink) {
      double factor = 1;
      for (PerPolicy each : factors) {
        factor *= each.get(policy);
      }
      double deferred = get(Feature.DEFERRED, policy);
      double term = get(Feature.TERM, policy);
      int perYear = (int) get(Feature.PER_YEAR, policy);
      double growth = get(Feature.GROWTH, policy);
      double guaranteed = get(Feature.GUARANTEED, policy);
      double step = get(Feature.STEP, policy);
      if (guaranteed > term) {
        throw new UserError(
            "The guarantee of %s years is longer than the term of %s."
                .formatted(Numbers.plain(guaranteed), Numbers.plain(term)),
            "Shorten `guaranteed`, or lengthen `term`.");
      }
      if (growth != 0 && step != 0) {
        throw new UserError(
            "The amount has both a `growth` and a `step`.",
            "Give one of them, or add two contracts.");
      }
      sink.accept(
          kind == Kind.PURE_ENDOWMENT
              ? PaymentStream.once(deferred + term)
              : new PaymentStream(event, deferred, term, perYear, growth, false, guaranteed),
          factor * get(Feature.AMOUNT, policy));
      if (step != 0) {
        sink.accept(
            new PaymentStream(event, deferred, term, perYear, 0, true, guaranteed), factor * step);
      }
    }

    /** Premiums are due until a deferred annuity starts, and until any other contract ends. */
    double premiumTerm(int policy) {
      double deferred = get(Feature.DEFERRED, policy);
      return kind == Kind.ANNUITY && deferred > 0 ? deferred : deferred + get(Feature.TERM, policy);
    }

    Component times(PerPolicy factor) {
      return new Component(
          kind, event, figures, Stream.concat(factors.stream(), Stream.of(factor)).toList());
    }

    Stream<PerPolicy> numbers() {
      return Stream.concat(figures.values().stream(), factors.stream());
    }

    String description() {
      String details =
          Stream.concat(
                  figures.values().stream().map(PerPolicy::description),
                  factors.stream().map(factor -> "times " + factor.value()))
              .collect(Collectors.joining(", "));
      String noun =
          switch (kind) {
            case ANNUITY -> "an annuity";
            case INSURANCE -> "an insurance";
            case PURE_ENDOWMENT -> "a pure endowment";
          };
      String timing =
          switch (event) {
            case ADVANCE -> kind == Kind.ANNUITY ? " in advance" : "";
            case ARREARS -> " in arrears";
            case CONTINUOUS -> " paid continuously";
            case IMMEDIATE -> " paid at once";
            case END -> "";
          };
      return noun + timing + (details.isEmpty() ? "" : " (" + details + ")");
    }
  }
}

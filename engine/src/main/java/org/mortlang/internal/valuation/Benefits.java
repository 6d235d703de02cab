package org.mortlang.internal.valuation;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/**
 * What is paid and when, for one policy or for each of many. Its value is the expected present
 * value.
 *
 * @param money whether it is discounted; if not, it counts years or lives
 */
public record Benefits(List<Component> parts, boolean money) implements Contract {
  /** Pays the amount each year while alive. */
  public static Benefits annuity(
      PaymentStream.Timing timing, Map<Feature, PerPolicy> figures, Monitor monitor) {
    return checked(Kind.ANNUITY, timing, figures, monitor);
  }

  /** Pays the amount on death. */
  public static Benefits insurance(
      PaymentStream.Timing timing, Map<Feature, PerPolicy> figures, Monitor monitor) {
    return checked(Kind.INSURANCE, timing, figures, monitor);
  }

  /** Pays the amount on survival to the end of the term. Other figures do not apply to it. */
  public static Benefits pureEndowment(Map<Feature, PerPolicy> figures) {
    if (!figures.containsKey(Feature.TERM)) {
      throw new IllegalArgumentException("A pure endowment needs a term.");
    }
    Map<Feature, PerPolicy> own = new EnumMap<>(figures);
    own.keySet().retainAll(Set.of(Feature.AMOUNT, Feature.TERM, Feature.INDEXATION));
    return of(Kind.PURE_ENDOWMENT, PaymentStream.Timing.ADVANCE, own, true);
  }

  /** Pays the amount on death within the term, or else at its end. */
  public static Benefits endowment(
      PaymentStream.Timing timing, Map<Feature, PerPolicy> figures, Monitor monitor) {
    return insurance(timing, figures, monitor).plus(pureEndowment(figures));
  }

  /** The years still to be lived: ∫ ₜpₓ dt, or if curtate Σ ₖpₓ from k = 1. */
  public static Benefits lifeExpectancy(boolean curtate, Map<Feature, PerPolicy> figures) {
    return of(
        Kind.ANNUITY,
        curtate ? PaymentStream.Timing.ARREARS : PaymentStream.Timing.CONTINUOUS,
        figures,
        false);
  }

  /** The chance ₜpₓ of living some years. */
  public static Benefits survival(PerPolicy years) {
    return of(
        Kind.PURE_ENDOWMENT, PaymentStream.Timing.ADVANCE, Map.of(Feature.TERM, years), false);
  }

  private static Benefits checked(
      Kind kind, PaymentStream.Timing timing, Map<Feature, PerPolicy> figures, Monitor monitor) {
    if (timing.isOnDeath() != (kind == Kind.INSURANCE)) {
      throw new IllegalArgumentException(timing + " is no timing for an " + kind + ".");
    }
    PerPolicy perYear = figures.get(Feature.PER_YEAR);
    if (timing.isContinuous()
        && perYear != null
        && perYear.numbers().present().anyMatch(count -> count != 1)) {
      throw ArgumentException.inapplicable(
          "per_year",
          "`timing: \"" + timing.name().toLowerCase(Locale.ROOT) + "\"`, which has no periods");
    }
    SuspectInputs.warnIfPercent("A growth", figures.get(Feature.GROWTH), monitor);
    SuspectInputs.warnIfPercent("An indexation", figures.get(Feature.INDEXATION), monitor);
    return of(kind, timing, figures, true);
  }

  private static Benefits of(
      Kind kind, PaymentStream.Timing timing, Map<Feature, PerPolicy> figures, boolean money) {
    return new Benefits(
        List.of(new Component(kind, timing, figures, Provisions.NONE, List.of())), money);
  }

  /** The same benefits with these provisions. */
  public Benefits with(Provisions provisions) {
    List<Component> changed =
        parts.stream()
            .map(
                part ->
                    new Component(
                        part.kind(), part.event(), part.figures(), provisions, part.factors()))
            .toList();
    for (Component part : changed) {
      PerPolicy term = part.figures().get(Feature.TERM);
      if (term != null && !term.listed()) {
        // A term that outruns its schedule is refused where it is written.
        part.term(0);
      }
    }
    return new Benefits(changed, money);
  }

  /** Whether a number is used only by parts that are paid to a spouse. */
  boolean isOnlyForSpouse(PerPolicy number) {
    List<Component> users =
        parts.stream().filter(part -> part.numbers().anyMatch(number::equals)).toList();
    return !users.isEmpty()
        && users.stream()
            .map(part -> part.provisions().states())
            .allMatch(names -> names.size() == 1 && StateNames.same(names.get(0), Couple.SPOUSE));
  }

  public Benefits plus(Benefits other) {
    if (money != other.money) {
      throw new UserError(
          "Years of life and money cannot be added.",
          "Value them apart; for years at a price, use annuity(…, timing: \"continuous\").");
    }
    if (parts.size() + other.parts.size() > Limits.PARTS) {
      throw new UserError(
          "This contract would have more than "
              + Numbers.grouped(Limits.PARTS)
              + " parts, which is the limit.",
          "For many policies, give one contract columns of numbers.");
    }
    return new Benefits(Stream.concat(parts.stream(), other.parts.stream()).toList(), money);
  }

  public Benefits times(PerPolicy factor) {
    return new Benefits(parts.stream().map(part -> part.times(factor)).toList(), money);
  }

  @Override
  public Benefits benefits() {
    return this;
  }

  @Override
  public Stream<PerPolicy> numbers() {
    return parts.stream().flatMap(Component::numbers);
  }

  @Override
  public String name() {
    return money ? "present value" : "life expectancy";
  }

  @Override
  public void units(int policy, Insured insured, ObjDoubleConsumer<UnitValuation> sink) {
    covers(
        policy, insured, (cover, amount) -> sink.accept(requireNonNull(cover.on(insured)), amount));
  }

  /** Gives each cover of a policy that can pay, with its amount. */
  void covers(int policy, Insured insured, ObjDoubleConsumer<Cover> sink) {
    for (Component part : parts) {
      if (part.canPay(insured)) {
        part.covers(policy, part.states(insured.model()), sink);
      }
    }
  }

  @Override
  public Optional<PerPolicy> size() {
    Map<Feature, PerPolicy> figures = parts.get(0).figures();
    boolean proportional = parts.size() == 1 && !figures.containsKey(Feature.STEP);
    return proportional ? Optional.ofNullable(figures.get(Feature.AMOUNT)) : Optional.empty();
  }

  @Override
  public String description() {
    return money
        ? parts.stream().map(Component::description).collect(Collectors.joining(" plus "))
        : "the years lived";
  }
}

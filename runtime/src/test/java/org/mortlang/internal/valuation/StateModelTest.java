package org.mortlang.internal.valuation;

import static org.mortlang.internal.valuation.ValuerTest.holds;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

/** Identities of decrements, states and couples that hold on every kind of basis. */
class StateModelTest {
  private static final String MODELS =
      """
      def on_model(contract, model, state, later = 0) = value contract on model with age: age + later,
        year: 2009.3 + later, selected_at: age, state: state, interest: i
      lapse = by_duration([20%, 10%], timing: "end")
      exits = decrements({death: b, lapse: lapse, ill: gompertz(1e-4, 1.08), leave: by_duration([5%, 1%])})
      health = states({healthy: {sick: gompertz(1e-3, 1.05), dead: b, lapsed: lapse},
                       sick: {healthy: constant_force(0.7), dead: scale(b, hazard: 2)}})
      """;

  @Provide
  Arbitrary<String> bases() {
    return new ValuerTest().bases();
  }

  @Property(seed = "21", tries = 15)
  void twoStatesAreThePlainBasis(
      @ForAll("bases") String basis, @ForAll @DoubleRange(min = 61, max = 90) double age) {
    holds(
        basis,
        age,
        0.03,
        1e-9,
        """
        def rated(contract, model) = value contract on model with age: age, year: 2009.3, interest: i, relative_risk: 0.8
        def same(c) = gap(rated(c, states({alive: {dead: b}})), rated(c, b))
        x = [same(c) for c in [annuity(per_year: 4, deferred: 1.5, guaranteed: 5), insurance(timing: "immediate"),
                               reserve(premium(insurance()), at: 3), duration(annuity())]]
        """);
  }

  @Property(seed = "22", tries = 15)
  void theCausesAddUpToTheTotal(
      @ForAll("bases") String basis, @ForAll @DoubleRange(min = 61, max = 90) double age) {
    holds(
        basis,
        age,
        0.03,
        1e-9,
        MODELS
            + """
            def e(contract) = on_model(contract, exits, "in_force")
            causes = sum([insurance(cause: c) for c in ["death", "lapse", "ill", "leave"]])
            x = [gap(e(causes), 1 - i / (1 + i) * e(annuity())),
                 gap(e(pure_endowment(term: 3)), v(pure_endowment(term: 3)) * 0.8 * 0.9^2 * 0.95 * 0.99^2 * survival(gompertz(1e-4, 1.08), age, 3))]
            """);
  }

  @Property(seed = "23", tries = 15)
  void occupanciesAddUpToOne(
      @ForAll("bases") String basis,
      @ForAll @DoubleRange(min = 61, max = 90) double age,
      @ForAll @DoubleRange(max = 70) double time) {
    holds(
        basis,
        age,
        0,
        1e-9,
        MODELS
            + """
            x = gap(sum([survival(health, age, %s, 2009.3, while: s) for s in ["healthy", "sick", "lapsed", "dead"]]), 1)
            """
                .formatted(time));
  }

  /** V(t) is what is due at t, and a year's discount on the claims and the reserves that follow. */
  @Property(seed = "24", tries = 8)
  void thielesRecursionHolds(
      @ForAll("bases") String basis,
      @ForAll @DoubleRange(min = 61, max = 85) double age,
      @ForAll @IntRange(max = 6) int duration) {
    holds(
        basis,
        age,
        0.04,
        1e-8,
        MODELS
            + """
            t = %s
            policy = premium(annuity(3, term: 8, while: "sick") + insurance(10, term: 8))
            price = on_model(policy, health, "healthy")
            def held(at, state) = on_model(reserve(policy, at: at), health, state)
            def follows(from, into) = on_model(pure_endowment(term: 1, while: into), health, from, t)
            def next(s) = 10 * follows(s, "dead") + sum([follows(s, k) * held(t + 1, k) for k in ["healthy", "sick"]])
            x = [gap(held(t, "healthy"), next("healthy") - price), gap(held(t, "sick"), next("sick") + 3)]
            """
                .formatted(duration));
  }

  @Property(seed = "25", tries = 15)
  void groupsAddUpToTheWholeAndACoupleToItsParts(
      @ForAll("bases") String basis,
      @ForAll @DoubleRange(min = 61, max = 85) double age,
      @ForAll @IntRange(min = 1, max = 6) int groups) {
    holds(
        basis,
        age,
        0.03,
        1e-9,
        """
        k = 1..6
        ages = age + mod(k, 4)
        pension = annuity(k) + annuity(k / 2, while: "spouse")
        parts = value pension on couple(b, ageing) with age: ages, second_age: 70, year: 2009.3, interest: i, by: {g: mod(k, %s)}
        own = value annuity(k) on b with age: ages, year: 2009.3, interest: i, total: true
        left = value annuity(k / 2) on reversionary(b, ageing) with age: ages, second_age: 70, year: 2009.3, interest: i, total: true
        x = gap(sum(parts.value), own + left)
        """
            .formatted(groups));
  }
}

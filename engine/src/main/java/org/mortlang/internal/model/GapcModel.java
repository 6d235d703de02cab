package org.mortlang.internal.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.forecast.Arima;

/**
 * A model over time: η = α(x) + τ(x)·(t − t̄) + Σ β(x)·κ(t) + β₀(x)·γ(t − x). To add one, describe
 * it here.
 *
 * @param name as a script writes it
 * @param formula η, for the user
 * @param usual the likelihood if the script names none
 * @param hasAlpha if so, each κ adds up to 0
 * @param hasTrend whether each age has a linear trend τ of its own; if so, Σ t·κ is 0
 * @param period what multiplies each κ
 * @param cohort what multiplies γ, or null if there is none
 * @param cohortPowers Σ cᵏ·γ is 0 for each k below this
 */
public record GapcModel(
    String name,
    String title,
    String formula,
    Family usual,
    boolean hasAlpha,
    boolean hasTrend,
    List<AgeFunction> period,
    @Nullable AgeFunction cohort,
    int cohortPowers)
    implements Serializable {
  /** A model whose ages have no trends of their own. */
  private GapcModel(
      String name,
      String title,
      String formula,
      Family usual,
      boolean hasAlpha,
      List<AgeFunction> period,
      @Nullable AgeFunction cohort,
      int cohortPowers) {
    this(name, title, formula, usual, hasAlpha, false, period, cohort, cohortPowers);
  }

  /** A given function of age, among the ages that are fitted. */
  public interface AgeFunction extends Serializable {
    double at(int age, Range ages);
  }

  /**
   * A β that is estimated, and starts out the same at all ages. It is an enum so that it is still
   * recognised after serialisation.
   */
  private enum Estimated implements AgeFunction {
    BETA;

    @Override
    public double at(int age, Range ages) {
      return 1.0 / ages.size();
    }
  }

  private static final AgeFunction FREE = Estimated.BETA;
  private static final AgeFunction ONE = (age, ages) -> 1;
  private static final AgeFunction ABOVE = (age, ages) -> age - (ages.first() + ages.last()) / 2.0;
  private static final AgeFunction BELOW = (age, ages) -> -ABOVE.at(age, ages);
  private static final AgeFunction YOUNG = (age, ages) -> Math.max(0, BELOW.at(age, ages));
  private static final AgeFunction CURVED =
      (age, ages) -> Math.pow(ABOVE.at(age, ages), 2) - (Math.pow(ages.size(), 2) - 1) / 12;
  private static final String LINE = "kappa1 + (x − x̄)·kappa2";

  public static final GapcModel LEE_CARTER =
      new GapcModel(
          "lee_carter",
          "Lee-Carter",
          "alpha + beta·kappa",
          Family.POISSON,
          true,
          List.of(FREE),
          null,
          0);
  public static final GapcModel RENSHAW_HABERMAN =
      new GapcModel(
          "renshaw_haberman",
          "Renshaw-Haberman",
          "alpha + beta·kappa + gamma",
          Family.POISSON,
          true,
          List.of(FREE),
          ONE,
          1);

  /** Each population's own terms, which are fitted on top of the common ones. */
  public static final GapcModel LI_LEE =
      new GapcModel(
          "li_lee",
          "Li-Lee",
          "a common Lee-Carter model + alpha + beta·kappa",
          Family.POISSON,
          true,
          List.of(FREE),
          null,
          0);

  /** The models that take no arguments. */
  public static final List<GapcModel> PLAIN =
      List.of(
          LEE_CARTER,
          new GapcModel(
              "cbd",
              "Cairns-Blake-Dowd",
              LINE,
              Family.BINOMIAL,
              false,
              List.of(ONE, ABOVE),
              null,
              0),
          new GapcModel(
              "apc",
              "age-period-cohort",
              "alpha + kappa + gamma",
              Family.POISSON,
              true,
              List.of(ONE),
              ONE,
              2),
          new GapcModel(
              "apci",
              "APCI",
              "alpha + beta·(t − t̄) + kappa + gamma",
              Family.POISSON,
              true,
              true,
              List.of(ONE),
              ONE,
              3),
          RENSHAW_HABERMAN,
          new GapcModel(
              "m6", "M6", LINE + " + gamma", Family.BINOMIAL, false, List.of(ONE, ABOVE), ONE, 2),
          new GapcModel(
              "m7",
              "M7",
              LINE + " + ((x − x̄)² − its mean)·kappa3 + gamma",
              Family.BINOMIAL,
              false,
              List.of(ONE, ABOVE, CURVED),
              ONE,
              3),
          LI_LEE);

  public static GapcModel m8(double pivot) {
    return new GapcModel(
        "m8",
        "M8",
        LINE + " + (" + Numbers.plain(pivot) + " − x)·gamma",
        Family.BINOMIAL,
        false,
        List.of(ONE, ABOVE),
        (age, ages) -> pivot - age,
        1);
  }

  public static GapcModel plat(int factors) {
    return new GapcModel(
        factors == 3 ? "plat" : "plat(factors: 2)",
        "Plat",
        "alpha + kappa1 + (x̄ − x)·kappa2"
            + (factors == 3 ? " + max(x̄ − x, 0)·kappa3" : "")
            + " + gamma",
        Family.POISSON,
        true,
        List.of(ONE, BELOW, YOUNG).subList(0, factors),
        ONE,
        3);
  }

  /** Whether the first κ has a β that is estimated. */
  public boolean hasBeta() {
    return period.get(0).equals(FREE);
  }

  /** Whether each age has a second parameter beside its α: a β, or a trend. */
  boolean hasSlopes() {
    return hasBeta() || hasTrend;
  }

  /** How κ goes on if the script does not say. Where the ages have trends, it has no drift. */
  public Arima usualIndex() {
    return hasTrend ? Arima.WITHOUT_DRIFT : Arima.RANDOM_WALK;
  }

  /** The same with no linear trend in γ. */
  public GapcModel withoutCohortTrend() {
    return new GapcModel(
        name + ", cohort_trend: false",
        title,
        formula,
        usual,
        hasAlpha,
        hasTrend,
        period,
        cohort,
        2);
  }

  /**
   * Whether a linear trend can move between κ and γ at almost no loss of likelihood, and no
   * constraint prevents it.
   */
  boolean hasRidge() {
    return hasBeta() && cohort != null && cohortPowers < 2;
  }

  int constraints() {
    return (hasAlpha ? period.size() : 0) + (hasSlopes() ? 1 : 0) + cohortPowers;
  }

  /** Compares descriptions, since the functions of a deserialised model are other objects. */
  @Override
  public boolean equals(Object other) {
    return other instanceof GapcModel model
        && name.equals(model.name)
        && formula.equals(model.formula)
        && cohortPowers == model.cohortPowers;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}

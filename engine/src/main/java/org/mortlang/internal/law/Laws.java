package org.mortlang.internal.law;

import java.util.List;
import java.util.function.Function;
import org.mortlang.internal.basis.FractionalAgeAssumption;
import org.mortlang.internal.core.Limits;

/** The built-in laws. To add one, describe it here and list it in {@link #ALL}. */
public final class Laws {
  private static final String AT_BIRTH = "The level of the ageing part at age 0.";
  private static final LawParameter CHILD_LEVEL = LawParameter.level("a", "The level in infancy.");
  private static final LawParameter CHILD_FALL =
      LawParameter.positive("b", "How fast it falls in childhood.", 1e-3, 100);

  public static final Law GOMPERTZ =
      exact(
          "gompertz",
          "Gompertz's law",
          "μ = b·c^x",
          List.of(LawParameter.level("b", AT_BIRTH), LawParameter.growth("c")),
          p -> new Hazards.Exponential(p[0], Math.log(p[1])),
          data -> StartingValues.ageing(data, line -> new double[] {line.level(), line.factor()}));

  static final Law MAKEHAM =
      exact(
          "makeham",
          "Makeham's law",
          "μ = a + b·c^x",
          List.of(
              LawParameter.extra("a", "The part that is the same at all ages."),
              LawParameter.level("b", AT_BIRTH),
              LawParameter.growth("c")),
          p -> new Hazards.Makeham(p[0], new Hazards.Exponential(p[1], Math.log(p[2]))),
          data ->
              StartingValues.ageing(
                  data, line -> new double[] {data.lowest() / 2, line.level(), line.factor()}));

  static final Law HELIGMAN_POLLARD =
      new Law(
          "heligman_pollard",
          "the Heligman-Pollard law",
          "q/p = a^((x + b)^c) + d·exp(−e·(ln x − ln f)²) + g·h^x",
          List.of(
              LawParameter.positive("a", "The level at age 1.", 1e-12, 1),
              new LawParameter(
                  "b",
                  "How far age 0 differs from age 1.",
                  LawParameter.Domain.NOT_NEGATIVE,
                  true,
                  1e-30,
                  100),
              LawParameter.positive("c", "How fast mortality falls in childhood.", 1e-3, 10),
              LawParameter.level("d", "The height of the accident hump."),
              LawParameter.positive("e", "How narrow the hump is.", 1e-2, 1e3),
              LawParameter.positive("f", "The age of the hump.", 10, 40),
              LawParameter.level("g", AT_BIRTH),
              LawParameter.growth("h")),
          FractionalAgeAssumption.CONSTANT_FORCE,
          p ->
              Hazards.stepwise(
                  x ->
                      Math.log1p(
                          childOdds(p[0], p[1], p[2], x)
                              + p[3] * hump(p[4], p[5], x)
                              + p[6] * Math.pow(p[7], x))),
          StartingValues::heligmanPollard);

  static final Law CONSTANT_FORCE =
      exact(
          "constant_force",
          "a constant force",
          "μ = rate",
          List.of(LawParameter.level("rate", "The force of mortality.")),
          p -> new Hazards.Exponential(p[0], 0),
          data -> List.of(new double[] {data.average()}));

  static final Law DE_MOIVRE =
      exact(
          "de_moivre",
          "De Moivre's law",
          "μ = 1 / (omega − x)",
          List.of(
              LawParameter.positive(
                  "omega", "The age that nobody reaches.", 1e-6, Limits.LIFETIME_YEARS)),
          p -> new Hazards.DeMoivre(p[0]),
          data -> List.of(new double[] {data.lastAge() + 1 + 1 / data.average()}));

  static final Law WEIBULL =
      exact(
          "weibull",
          "Weibull's law",
          "μ = (shape / scale)·(x / scale)^(shape − 1)",
          List.of(
              LawParameter.positive("shape", "Above 1, the hazard rises with age.", 1e-3, 200),
              LawParameter.positive("scale", "The age that a share 1/e reaches.", 1e-3, 1e30)),
          p -> new Hazards.Weibull(p[0], p[1]),
          StartingValues::weibull);

  static final Law KANNISTO =
      exact(
          "kannisto",
          "Kannisto's law",
          "μ = a·e^(b·x) / (1 + a·e^(b·x))",
          List.of(LawParameter.level("a", AT_BIRTH), LawParameter.slope("b")),
          p -> new Hazards.Logistic(p[0], p[1], 1, p[0]),
          data -> StartingValues.ageing(data, line -> new double[] {line.level(), line.slope()}));

  static final Law PERKS =
      exact(
          "perks",
          "Perks's law",
          "μ = (a + b·c^x) / (1 + d·c^x)",
          List.of(
              LawParameter.extra("a", "The part that does not age."),
              LawParameter.level("b", AT_BIRTH),
              LawParameter.growth("c"),
              LawParameter.extra("d", "The damping; μ levels off at b/d.")),
          p ->
              Hazards.sum(
                  new Hazards.Exponential(p[0], 0),
                  new Hazards.Logistic(p[1] - p[0] * p[3], Math.log(p[2]), 1, p[3])),
          data ->
              StartingValues.ageing(
                  data,
                  line ->
                      new double[] {
                        data.lowest() / 2, line.level(), line.factor(), line.level() / 2
                      }));

  static final Law BEARD =
      exact(
          "beard",
          "Beard's law",
          "μ = a·e^(b·x) / (1 + k·a·e^(b·x))",
          List.of(
              LawParameter.level("a", AT_BIRTH),
              LawParameter.slope("b"),
              LawParameter.extra("k", "The damping; μ levels off at 1/k.")),
          p -> new Hazards.Logistic(p[0], p[1], 1, p[2] * p[0]),
          data ->
              StartingValues.ageing(data, line -> new double[] {line.level(), line.slope(), 0.5}));

  static final Law GAMMA_GOMPERTZ =
      exact(
          "gamma_gompertz",
          "the gamma-Gompertz law",
          "μ = a·e^(b·x) / (1 + (gamma·a / b)·(e^(b·x) − 1))",
          List.of(
              LawParameter.level("a", AT_BIRTH),
              LawParameter.slope("b"),
              LawParameter.extra("gamma", "The variance of frailty.")),
          p -> new Hazards.Logistic(p[0], p[1], 1 - p[2] * p[0] / p[1], p[2] * p[0] / p[1]),
          data ->
              StartingValues.ageing(data, line -> new double[] {line.level(), line.slope(), 0.05}));

  static final Law SILER =
      exact(
          "siler",
          "Siler's law",
          "μ = a·e^(−b·x) + c + d·e^(e·x)",
          List.of(
              CHILD_LEVEL,
              CHILD_FALL,
              LawParameter.extra("c", "The part that is the same at all ages."),
              LawParameter.level("d", AT_BIRTH),
              LawParameter.slope("e")),
          p ->
              Hazards.sum(
                  new Hazards.Exponential(p[0], -p[1]),
                  new Hazards.Makeham(p[2], new Hazards.Exponential(p[3], p[4]))),
          StartingValues::siler);

  static final Law THIELE =
      exact(
          "thiele",
          "Thiele's law",
          "μ = a·e^(−b·x) + c·e^(−d·(x − e)² / 2) + f·e^(g·x)",
          List.of(
              CHILD_LEVEL,
              CHILD_FALL,
              LawParameter.level("c", "The height of the accident hump."),
              LawParameter.positive("d", "How narrow the hump is.", 1e-6, 4),
              LawParameter.positive("e", "The age of the hump.", 10, 40),
              LawParameter.level("f", AT_BIRTH),
              LawParameter.slope("g")),
          p ->
              Hazards.sum(
                  new Hazards.Exponential(p[0], -p[1]),
                  new Hazards.Bell(p[2], p[3], p[4]),
                  new Hazards.Exponential(p[5], p[6])),
          StartingValues::thiele);

  public static final List<Law> ALL =
      List.of(
          GOMPERTZ,
          MAKEHAM,
          HELIGMAN_POLLARD,
          CONSTANT_FORCE,
          DE_MOIVRE,
          WEIBULL,
          KANNISTO,
          PERKS,
          BEARD,
          GAMMA_GOMPERTZ,
          SILER,
          THIELE);

  private Laws() {}

  private static Law exact(
      String name,
      String title,
      String formula,
      List<LawParameter> terms,
      Function<double[], Hazard> hazard,
      Function<CrudeRates, List<double[]>> starts) {
    return new Law(name, title, formula, terms, FractionalAgeAssumption.EXACT, hazard, starts);
  }

  static double childOdds(double a, double b, double c, double age) {
    return Math.pow(a, Math.pow(age + b, c));
  }

  static double hump(double narrowness, double centre, double age) {
    double distance = Math.log(age / centre);
    return age == 0 ? 0 : Math.exp(-narrowness * distance * distance);
  }
}

package org.mortlang.internal.law;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Starting values read off the data, one stage of life at a time. */
final class StartingValues {
  private static final int OLD_AGE = 50;
  private static final int[] HUMP_AGES = {11, 15, 19, 22, 26, 32, 39};

  private StartingValues() {}

  private static CrudeRates.Line ageing(CrudeRates data, int from) {
    return data.line(from, age -> age, 0.1);
  }

  /** One start for the line through all ages, and others for the lines through the higher ones. */
  static List<double[]> ageing(CrudeRates data, Function<CrudeRates.Line, double[]> parameters) {
    return IntStream.of(0, OLD_AGE, 75)
        .mapToObj(from -> ageing(data, from))
        .distinct()
        .map(parameters)
        .toList();
  }

  static List<double[]> weibull(CrudeRates data) {
    CrudeRates.Line line = data.line(0, Math::log, 0);
    double shape = Math.max(0.1, line.slope() + 1);
    return List.of(
        new double[] {shape, Math.exp((Math.log(shape) - line.intercept()) / shape)},
        new double[] {1, 1 / data.average()});
  }

  /** The level from which a hazard that falls at this rate gives the infants' deaths. */
  private static double infant(CrudeRates data, double fall) {
    return data.rate(0, 0, data.lowest()) * fall / -Math.expm1(-fall);
  }

  static List<double[]> siler(CrudeRates data) {
    return DoubleStream.of(0.3, 1.5, 4, 10)
        .boxed()
        .flatMap(
            fall ->
                ageing(
                    data,
                    old ->
                        new double[] {
                          infant(data, fall), fall, data.lowest() / 2, old.level(), old.slope()
                        })
                    .stream())
        .toList();
  }

  static List<double[]> thiele(CrudeRates data) {
    CrudeRates.Line old = ageing(data, OLD_AGE);
    List<double[]> starts = new ArrayList<>();
    for (double fall : new double[] {0.8, 3}) {
      for (double width : new double[] {2, 6, 25}) {
        for (int centre : HUMP_AGES) {
          starts.add(
              new double[] {
                infant(data, fall),
                fall,
                excess(data, centre, old::at),
                1 / (width * width),
                centre,
                old.level(),
                old.slope()
              });
        }
      }
    }
    return starts;
  }

  /** The observed rate near an age less what the other stages of life explain, kept above 0. */
  private static double excess(CrudeRates data, int age, DoubleUnaryOperator others) {
    double rate = data.rate(age - 1, age + 1, data.lowest());
    return Math.max(rate - others.applyAsDouble(age), rate / 5);
  }

  /**
   * Estimates old age first and then childhood. What those leave gives a start for the accident
   * hump at each of several ages and widths, since with few deaths the hump has several local
   * optima.
   */
  static List<double[]> heligmanPollard(CrudeRates data) {
    CrudeRates.Line old = ageing(data, OLD_AGE);
    double a = Math.min(0.3, data.rate(1, 2, data.lowest()));
    double late = Math.min(a, data.rate(5, 11, a));
    double c = Math.max(0.08, Math.log(Math.log(late) / Math.log(a)) / Math.log(8));
    double b =
        Math.min(1, Math.pow(Math.log(Math.min(0.9, data.rate(0, 0, 5 * a))) / Math.log(a), 1 / c));
    DoubleUnaryOperator others = age -> Laws.childOdds(a, b, c, age) + old.at(age);
    List<double[]> starts = new ArrayList<>();
    ObjIntConsumer<Double> add =
        (e, f) ->
            starts.add(
                new double[] {a, b, c, excess(data, f, others), e, f, old.at(0.5), old.factor()});
    for (int f : HUMP_AGES) {
      Stream.of(0.3, 3.0, 20.0).forEach(e -> add.accept(e, f));
    }
    IntStream.iterate(10, f -> f <= 40, f -> f + (f < 24 ? 2 : 4))
        .forEach(f -> add.accept(250.0, f));
    return starts;
  }
}

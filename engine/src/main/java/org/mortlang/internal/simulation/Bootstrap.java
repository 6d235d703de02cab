package org.mortlang.internal.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.LifeColumn;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.model.FitOptions;
import org.mortlang.internal.model.ModelFit;
import org.mortlang.internal.model.TrendCheck;
import org.mortlang.internal.statistics.RandomVariates;

/**
 * Refits of a model to deaths that are drawn again, which show the uncertainty of its parameters.
 */
public final class Bootstrap implements Serializable {
  private static final int MOST_TRIES = 20;

  /** How the deaths are drawn again. */
  public enum Kind {
    /** Each count from the Poisson distribution with the observed count as its mean. */
    POISSON,
    /** Each count so that it has the residual of a random cell. */
    RESIDUAL
  }

  private record Resample(ModelFit refit, int failures) implements Serializable {}

  private interface Redraw extends Function<UniformRandomProvider, TabulatedBasis>, Serializable {}

  private final ModelFit fit;
  private final Seed seed;
  private final List<Redraw> redraws;

  private Bootstrap(ModelFit fit, Kind kind, Seed seed) {
    this.fit = fit;
    this.seed = seed;
    this.redraws =
        fit.together().stream()
            .map(each -> kind == Kind.POISSON ? poisson(each) : residual(each))
            .toList();
  }

  public static List<ModelFit> refits(
      ModelFit fit, int samples, Kind kind, Seed seed, Monitor monitor) {
    if (!fit.converged()) {
      throw new UserError(
          "This fit did not converge, so its refits would not either.",
          "Follow the advice in its warning first.");
    }
    Bootstrap bootstrap = new Bootstrap(fit, kind, seed);
    ModelFit[] refits = new ModelFit[samples];
    AtomicInteger failures = new AtomicInteger();
    monitor
        .workers()
        .<Resample>run(
            "Bootstrapping",
            samples,
            number -> () -> bootstrap.sample(number, monitor.silenced()),
            (sample, number) -> {
              refits[number] = sample.refit;
              failures.addAndGet(sample.failures);
            },
            monitor);
    if (failures.get() > 0) {
      monitor.warn(
          "The bootstrap drew %s again, where a refit failed or did not converge, so it understates the uncertainty; leave out ages with few deaths."
              .formatted(Words.count(failures.get(), "sample")));
    }
    TrendCheck trends = TrendCheck.of(fit);
    Arrays.stream(refits).forEach(refit -> trends.warnOfRefit(refit, monitor));
    return List.of(refits);
  }

  private Resample sample(int sample, Monitor monitor) {
    String reason = "it did not converge";
    for (int tried = 0; tried < MOST_TRIES; tried++) {
      int first = tried * redraws.size();
      List<TabulatedBasis.DataSupplier> sources =
          IntStream.range(0, redraws.size())
              .<TabulatedBasis.DataSupplier>mapToObj(
                  i ->
                      () ->
                          redraws
                              .get(i)
                              .apply(seed.generator(Seed.Purpose.RESAMPLING, first + i, sample)))
              .toList();
      try {
        ModelFit refit = fit.refit(sources, monitor);
        if (refit.converged()
            && refit.ages().equals(fit.ages())
            && refit.years().equals(fit.years())) {
          return new Resample(refit, tried);
        }
      } catch (CancelledException stop) {
        throw stop;
      } catch (UserError e) {
        reason = Words.quote(e.getMessage());
      }
    }
    throw new UserError(
        "A refit of the bootstrap failed %s times over: %s.".formatted(MOST_TRIES, reason),
        "Leave out ages with few deaths, or use a simpler model.");
  }

  private static Redraw poisson(ModelFit fit) {
    if (!(fit.data() instanceof Experience data)) {
      throw new UserError(
          "This fit has only rates, so it has no deaths to draw again.",
          "Use `kind: \"residual\"`.");
    }
    double[] deaths = data.deaths();
    double[] exposure = data.exposure();
    return random ->
        new Experience(
            data.frame(),
            Arrays.stream(deaths).map(mean -> RandomVariates.poisson(random, mean)).toArray(),
            exposure,
            data.origin());
  }

  private static Redraw residual(ModelFit fit) {
    TabulatedBasis data = fit.data();
    AgeYearDomain frame = data.frame();
    Column residuals = fit.goodness().residuals().cells();
    double[] pool = residuals.present().toArray();
    double[] forces =
        IntStream.range(0, frame.size())
            .mapToDouble(cell -> fit.force(fit.eta(frame.ageOf(cell), frame.yearOf(cell))))
            .toArray();
    if (fit.choices().method() == FitOptions.Method.SVD) {
      return random -> {
        double[] rates =
            Arrays.stream(forces)
                .map(m -> m * Math.exp(pool[random.nextInt(pool.length)]))
                .toArray();
        return data instanceof Experience counts
            ? new Experience(
                frame,
                MathArrays.ebeMultiply(rates, counts.exposure()),
                counts.exposure(),
                data.origin())
            : RateTable.of(frame, Map.of(LifeColumn.M, rates), false, data.origin());
      };
    }
    Family family = fit.choices().family();
    return random -> {
      double[] deaths = ((Experience) data).deaths();
      double[] exposure = ((Experience) data).exposure();
      for (int cell = 0; cell < deaths.length; cell++) {
        if (!residuals.isMissing(cell)) {
          double size = family.size(deaths[cell], exposure[cell]);
          deaths[cell] = family.deathsWith(pool[random.nextInt(pool.length)], size, forces[cell]);
          exposure[cell] = family == Family.BINOMIAL ? size - deaths[cell] / 2 : size;
        }
      }
      return new Experience(frame, deaths, exposure, data.origin());
    };
  }
}

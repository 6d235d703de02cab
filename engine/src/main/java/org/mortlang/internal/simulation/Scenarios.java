package org.mortlang.internal.simulation;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.FractionalAgeAssumption;
import org.mortlang.internal.basis.KannistoClosure;
import org.mortlang.internal.basis.PathRates;
import org.mortlang.internal.basis.SquareStatus;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.basis.YearCoverage;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.model.FitCycle;
import org.mortlang.internal.model.ModelFit;
import org.mortlang.internal.model.TrendCheck;
import org.mortlang.internal.statistics.RandomVariates;

/** Paths of a fitted model. They hold no rates, and reach as far as they are asked. */
public final class Scenarios implements Basis {
  /** The refits of this many paths are kept, at a few kilobytes each. */
  private static final int MOST_KEPT = 10_000;

  private final Simulation setting;

  private final ScenarioSource population;
  private final ModelFit first;

  /** For judging the refits of a one-year view. */
  private final @Nullable TrendCheck trends;

  private final Map<Integer, ModelFit> refits = new ConcurrentHashMap<>();

  /** Made when first needed, and so again on each machine of a cluster. */
  private transient @Nullable Function<PathBlock, PathRates> ratesByBlock;

  /**
   * A simulation of populations that move together.
   *
   * @param driftRisk whether each path also draws its drifts
   */
  public record Simulation(
      List<ScenarioSource> populations, int paths, Seed seed, boolean driftRisk, Monitor monitor)
      implements Serializable {
    /** The scenarios of each population. */
    public List<Scenarios> scenarios() {
      // This throws if the fits cannot move together.
      indexPaths(List.of(fitsOn(0)));
      return IntStream.range(0, populations.size())
          .mapToObj(position -> new Scenarios(this, position))
          .toList();
    }

    /** A refit of Li-Lee needs the deaths of all its populations, asked for or not. */
    private List<ModelFit> fitsOn(int path) {
      return populations.stream()
          .flatMap(
              each ->
                  each.oneYear() ? each.fit(path).together().stream() : Stream.of(each.fit(path)))
          .toList();
    }

    private IndexPaths indexPaths(List<List<ModelFit>> turns) {
      return new IndexPaths(turns, seed, driftRisk);
    }

    /** The rates of one of a path's fits on that path alone. */
    private PathRates ratesOn(int path, ModelFit fit) {
      PathBlock block = new PathBlock(path, 1);
      return new FitCycle(List.of(fit))
          .rates(indexPaths(List.of(fitsOn(path))).noise(fit, block), block);
    }
  }

  private Scenarios(Simulation setting, int position) {
    this.setting = setting;

    this.population = setting.populations.get(position);
    this.first = population.fit(0);
    this.trends = population.oneYear() ? TrendCheck.of(first) : null;
  }

  ModelFit firstFit() {
    return first;
  }

  @Override
  public Range ages() {
    return first.ages();
  }

  @Override
  public YearCoverage years() {
    return first.years();
  }

  @Override
  public int paths() {
    return setting.paths;
  }

  @Override
  public FractionalAgeAssumption withinYear() {
    return first.withinYear();
  }

  @Override
  public SquareStatus status(int age, int year) {
    return first.status(age, year);
  }

  @Override
  public PathRates rates(PathBlock block) {
    return ratesByBlock().apply(block);
  }

  /** Where all paths' fits are alike, a block's paths are worked out together. */
  private synchronized Function<PathBlock, PathRates> ratesByBlock() {
    if (ratesByBlock == null) {
      int cycle = setting.populations.stream().mapToInt(each -> each.fits().size()).max().orElse(1);
      List<List<ModelFit>> turns = IntStream.range(0, cycle).mapToObj(setting::fitsOn).toList();
      if (!population.oneYear()
          && setting.populations.stream().allMatch(each -> cycle % each.fits().size() == 0)
          && IndexPaths.alike(turns)) {
        IndexPaths indexes = setting.indexPaths(turns);
        FitCycle fits = new FitCycle(population.fits());
        ratesByBlock = block -> fits.rates(indexes.noise(first, block), block);
      } else {
        ratesByBlock = this::pathByPath;
      }
    }
    return ratesByBlock;
  }

  private PathRates pathByPath(PathBlock block) {
    List<PathRates> each =
        IntStream.range(block.first(), block.first() + block.size())
            .mapToObj(
                path ->
                    population.oneYear()
                        ? refit(path).rates(PathBlock.SINGLE)
                        : setting.ratesOn(path, population.fit(path)))
            .toList();
    double[] one = new double[1];
    return (age, year, out) -> {
      for (int path = 0; path < out.length; path++) {
        each.get(path).integratedHazard(age, year, one);
        out[path] = one[0];
      }
      // A cell is missing on all paths or on none.
      if (Arrays.stream(out).anyMatch(Double::isNaN)) {
        Arrays.fill(out, Double.NaN);
      }
    };
  }

  private ModelFit refit(int path) {
    ModelFit refit = refits.get(path);
    if (refit == null) {
      setting.monitor.checkCancelled();
      ModelFit fit = population.fit(path);
      refit =
          fit.refit(
              fit.together().stream()
                  .<TabulatedBasis.DataSupplier>map(each -> () -> withNextYear(each, path))
                  .toList(),
              setting.monitor.silenced());
      if (!refit.converged()) {
        setting.monitor.warn(
            "On some paths the refit after one year did not converge, so their numbers are not to"
                + " be relied on; use a simpler model, or for Renshaw-Haberman `cohort_trend:"
                + " false`.");
      }
      requireNonNull(trends).warnOfRefit(refit, setting.monitor);
      if (path < MOST_KEPT) {
        refits.put(path, refit);
      }
    }
    return refit;
  }

  /** The data, and Poisson deaths in the next year of a path on the last exposures. */
  private Experience withNextYear(ModelFit fit, int path) {
    Experience data = (Experience) fit.data();
    AgeYearDomain old = data.frame();
    int next = old.yearRange().last() + 1;
    AgeYearDomain frame =
        new AgeYearDomain(
            old.ages(),
            old.isOpen(),
            IntStream.concat(Arrays.stream(old.years()), IntStream.of(next)).toArray());
    double[] deaths = frame.take(old, data.deaths());
    double[] exposure = frame.take(old, data.exposure());
    PathRates rates = setting.ratesOn(path, fit);
    UniformRandomProvider random =
        setting.seed.generator(Seed.Purpose.DEATHS, setting.fitsOn(path).indexOf(fit), path);
    double[] m = new double[1];
    for (int age : frame.ages().stream().toArray()) {
      int cell = frame.cell(age, old.width());
      rates.integratedHazard(age, next, m);
      exposure[cell] = exposure[cell - 1];
      deaths[cell] = RandomVariates.poisson(random, fit.expected(exposure[cell], m[0]));
    }
    return new Experience(frame, deaths, exposure, data.origin());
  }

  @Override
  public Basis closedAt(int age, int year, Monitor monitor) {
    return KannistoClosure.ofShort(this, age, year, monitor);
  }

  @Override
  public String description() {
    return (population.oneYear() ? "one-year scenarios of " : "scenarios of ")
        + (population.fits().size() > 1
            ? Words.count(population.fits().size(), "fit")
            : first.description())
        + " ("
        + Words.count(paths(), "path")
        + ", "
        + setting.seed
        + (setting.driftRisk ? ", with drift risk" : "")
        + ")";
  }
}

package org.mortlang.internal.valuation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.simulation.Seed;
import org.mortlang.internal.simulation.Subject;

/**
 * The present value of what a portfolio is really paid, with each life's fate drawn by itself. On
 * scenarios, draw i follows path i.
 *
 * <p>A job takes some of the policies through a block of the draws. How they are cut up depends
 * only on their numbers, so the sums are the same whoever does the jobs.
 */
public final class Outcomes {
  /** Enough draws to outweigh the work of reading a policy's rates, where all draws share those. */
  private static final int DRAWS_ON_ONE_TABLE = 16_384;

  /** Few draws are shared out by policy too, into this many jobs, whose sums are kept apart. */
  private static final int LEAST_JOBS = 16;

  private final Valuer valuer;
  private final ModelPoints book;
  private final int paths;

  /** For each total, its policies. */
  private final int[][] members;

  /** A job's sums, for only those totals that its policies belong to. */
  private record Sums(Map<Integer, double[]> byTotal) implements Serializable {}

  Outcomes(Valuer valuer, ModelPoints book, int paths, int[][] members) {
    this.valuer = valuer;
    this.book = book;
    this.paths = paths;
    this.members = members;
    valuer.validateOnFirstPath(book);
  }

  /** The number of paths of its scenarios, or 0 if no basis is random. */
  public int paths() {
    return paths;
  }

  public String description() {
    return "the outcomes of "
        + Numbers.grouped(book.size)
        + (book.size == 1 ? " policy" : " policies");
  }

  /** Portfolios of one size are taken as variants of one, which may share a seed on purpose. */
  public Subject subject() {
    return new Subject.Variable(description(), List.of());
  }

  /** A row for each total, with one number a draw. */
  public double[][] draw(int count, Seed seed, Monitor monitor) {
    if (paths > 0 && count != paths) {
      throw new ArgumentException(
          "paths",
          "Each draw follows one path, but there are %s and the scenarios have %s."
              .formatted(Words.count(count, "draw"), Words.count(paths, "path")),
          "Leave out `paths` here, and choose it where the scenarios are simulated.");
    }
    monitor.size((double) members.length * count);
    int size = paths > 0 ? PathBlock.SIZE : DRAWS_ON_ONE_TABLE;
    int blocks = (count + size - 1) / size;
    int parts = Math.max(1, Math.min(book.size, LEAST_JOBS / blocks));
    OutcomeSampler.Policy[] all =
        IntStream.range(0, members.length)
            .boxed()
            .flatMap(
                total -> Arrays.stream(members[total]).mapToObj(number -> policy(number, total)))
            .toArray(OutcomeSampler.Policy[]::new);
    List<OutcomeSampler.Policy[]> policies = new ArrayList<>();
    for (long part = 0; part < parts; part++) {
      policies.add(
          Arrays.copyOfRange(
              all, (int) (part * all.length / parts), (int) ((part + 1) * all.length / parts)));
    }
    IntFunction<PathBlock> draws = job -> PathBlock.of(job / parts, size, count);
    Sums[] sums = new Sums[blocks * parts];
    valuer.untilAllIsClosed(
        "Drawing outcomes",
        sums.length,
        job -> paths > 0 ? draws.apply(job) : PathBlock.SINGLE,
        job ->
            work(
                policies.get(job % parts),
                paths > 0,
                valuer.interest(),
                seed,
                draws.apply(job),
                monitor),
        (result, job) -> sums[job] = result);
    double[][] rows = new double[members.length][count];
    for (int job = 0; job < sums.length; job++) {
      int first = draws.apply(job).first();
      sums[job].byTotal.forEach(
          (total, part) -> {
            for (int i = 0; i < part.length; i++) {
              rows[total][first + i] =
                  CashFlowProjector.finite(rows[total][first + i] + part[i], valuer.interest());
            }
          });
    }
    return rows;
  }

  private OutcomeSampler.Policy policy(int number, int total) {
    List<UnitValuation.UnitBenefit> covers = new ArrayList<>();
    DoubleStream.Builder amounts = DoubleStream.builder();
    book.forEachUnit(
        number,
        (unit, amount) -> {
          covers.add((UnitValuation.UnitBenefit) book.units.get(unit));
          amounts.add(amount);
        });
    return new OutcomeSampler.Policy(number, total, covers, amounts.build().toArray());
  }

  private static Valuer.Work<Sums> work(
      OutcomeSampler.Policy[] policies,
      boolean random,
      Interest interest,
      Seed seed,
      PathBlock draws,
      Monitor monitor) {
    return rates ->
        rates.closingIfNeeded(
            () -> {
              OutcomeSampler sampler =
                  new OutcomeSampler(rates, random, interest, seed, draws, monitor);
              Map<Integer, double[]> sums = new HashMap<>();
              for (OutcomeSampler.Policy policy : policies) {
                sampler.add(
                    policy,
                    sums.computeIfAbsent(policy.total(), total -> new double[draws.size()]));
              }
              return new Sums(sums);
            });
  }
}

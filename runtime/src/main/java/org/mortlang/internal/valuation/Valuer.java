package org.mortlang.internal.valuation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Cancelled;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Workers;
import org.mortlang.internal.data.Table;

/** Values books of policies. If one policy outlives a basis, that basis is closed for all. */
public final class Valuer implements Serializable {
  /** Enough claims for a block to gain from the rates that they share. */
  private static final int CLAIMS_A_BLOCK = 4_096;

  private final int paths;
  private final Interest interest;
  private final Monitor monitor;
  private final Pricer.Closings closings;

  private interface Work<R> extends Function<Pricer, R>, Serializable {}

  /** A job's result, and how many bases had been closed by then. */
  private record Done<R>(R result, int closings) implements Serializable {}

  /**
   * Makes a valuer.
   *
   * @param paths those of the bases, or 0 if none is random
   */
  public Valuer(int paths, Interest interest, Monitor monitor) {
    this.paths = paths;
    this.interest = interest;
    this.monitor = monitor;
    this.closings = new Pricer.Closings(monitor);
  }

  /** A row for each policy, with one number a path, or one number if there are no paths. */
  public double[][] each(Policies book) {
    double[] first = rehearse(book);
    double[][] rows = new double[book.size][Math.max(1, paths)];
    if (paths == 0) {
      IntStream.range(0, book.size)
          .forEach(policy -> rows[policy][0] = finite(book.value(policy, claim -> first[claim])));
      return rows;
    }
    Claim[] claims = book.claims.toArray(Claim[]::new);
    onAllPaths(
        claims.length,
        pricer -> Stream.of(claims).map(pricer::value).toArray(double[][]::new),
        (block, values) -> {
          for (int policy = 0; policy < rows.length; policy++) {
            for (int i = 0; i < block.size(); i++) {
              int path = i;
              rows[policy][block.first() + path] =
                  finite(book.value(policy, claim -> values[claim][path]));
            }
          }
        });
    return rows;
  }

  /** The sum of the policies on each path. */
  public double[] total(Policies book) {
    double[] first = rehearse(book);
    double[] weights = book.totalWeights();
    if (paths == 0) {
      return new double[] {finite(Arrays.stream(MathArrays.ebeMultiply(weights, first)).sum())};
    }
    double[] totals = new double[paths];
    Claim[] claims = book.claims.toArray(Claim[]::new);
    onAllPaths(
        claims.length,
        pricer -> pricer.sum(claims, weights),
        (block, sums) ->
            IntStream.range(0, sums.length)
                .forEach(path -> totals[block.first() + path] = finite(sums[path])));
    return totals;
  }

  /** The expected benefits of all policies by time, on a basis that is not random. */
  Table cashflows(Policies book) {
    rehearse(book);
    double[] weights = book.totalWeights();
    Pricer pricer = new Pricer(Block.SINGLE, interest, closings);
    CashFlowTable flows = new CashFlowTable(interest);
    for (int i = 0; i < weights.length; i++) {
      monitor.checkCancelled();
      flows.add((Claim.UnitBenefit) book.claims.get(i), weights[i], pricer);
    }
    return flows.table();
  }

  /** Each claim's value on the first path. This brings out every error and warning. */
  public double[] rehearse(Policies book) {
    double[] values = new double[book.claims.size()];
    Map<Integer, MortException> failures = new ConcurrentHashMap<>();
    IntFunction<Work<Object[]>> blocks =
        number -> {
          Block block = Block.of(number, CLAIMS_A_BLOCK, values.length);
          Claim[] claims =
              book.claims
                  .subList(block.first(), block.first() + block.size())
                  .toArray(Claim[]::new);
          return pricer -> Stream.of(claims).map(claim -> valueOrFault(pricer, claim)).toArray();
        };
    // If the first claim needs a basis closed, that spares all others a second pass.
    if (values.length > CLAIMS_A_BLOCK) {
      valueOrFault(new Pricer(Block.SINGLE, interest, closings), book.claims.get(0));
    }
    untilAllIsClosed(
        values.length > CLAIMS_A_BLOCK ? "Valuing policies" : "",
        (values.length + CLAIMS_A_BLOCK - 1) / CLAIMS_A_BLOCK,
        number -> Block.SINGLE,
        blocks,
        (outcomes, number) -> {
          for (int i = 0, claim = number * CLAIMS_A_BLOCK; i < outcomes.length; i++, claim++) {
            if (outcomes[i] instanceof Double value) {
              values[claim] = value;
              failures.remove(claim);
            } else {
              failures.put(claim, (MortException) outcomes[i]);
            }
          }
        });
    book.requireSound(failures);
    return values;
  }

  private Object valueOrFault(Pricer pricer, Claim claim) {
    try {
      return finite(pricer.value(claim)[0]);
    } catch (Cancelled stop) {
      throw stop;
    } catch (MortException e) {
      return e;
    }
  }

  private <R> void onAllPaths(int claims, Work<R> work, BiConsumer<Block, R> results) {
    // Few claims need little cache, so larger blocks fit, and fewer of them have to be set up.
    int size = claims <= 4 && paths >= 100_000 ? 4 * Block.SIZE : Block.SIZE;
    IntFunction<Block> blocks = number -> Block.of(number, size, paths);
    untilAllIsClosed(
        "Valuing",
        (paths + size - 1) / size,
        blocks,
        number -> work,
        (result, number) -> results.accept(blocks.apply(number), result));
  }

  /** A pass during which a basis was closed is done again, so that the order does not matter. */
  private <R> void untilAllIsClosed(
      String task,
      int count,
      IntFunction<Block> paths,
      IntFunction<Work<R>> works,
      ObjIntConsumer<R> results) {
    IntFunction<Workers.Job<Done<R>>> jobs =
        number -> {
          Block block = paths.apply(number);
          Work<R> work = works.apply(number);
          return () ->
              new Done<>(work.apply(new Pricer(block, interest, closings)), closings.count());
        };
    int before;
    do {
      before = closings.count();
      monitor
          .workers()
          .run(
              task,
              count,
              jobs,
              // Another machine closes only its copy of a basis, so that job is repeated here.
              (done, number) ->
                  results.accept(
                      (done.closings > closings.count() ? jobs.apply(number).get() : done).result,
                      number),
              monitor);
    } while (closings.count() != before);
  }

  private double finite(double value) {
    return Payments.finite(value, interest);
  }
}

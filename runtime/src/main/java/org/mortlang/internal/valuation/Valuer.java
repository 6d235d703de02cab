package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Cancelled;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.data.Table;

/** Values books of policies. A basis that one of them needs closed is closed for all. */
public final class Valuer {
  /** Enough claims for a block to gain from the rates that they share. */
  private static final int CLAIMS_A_BLOCK = 4_096;

  private final int paths;
  private final Interest interest;
  private final Monitor monitor;
  private final Pricer.Closings closings;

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
    onAllPaths(
        (pricer, block) -> {
          double[][] values = book.claims.stream().map(pricer::value).toArray(double[][]::new);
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
    onAllPaths(
        (pricer, block) -> {
          double[] sums = new double[block.size()];
          for (int claim = 0; claim < weights.length; claim++) {
            monitor.checkCancelled();
            double[] value = pricer.value(book.claims.get(claim));
            for (int path = 0; path < sums.length; path++) {
              sums[path] += weights[claim] * value[path];
            }
          }
          IntStream.range(0, sums.length)
              .forEach(path -> totals[block.first() + path] = finite(sums[path]));
        });
    return totals;
  }

  /** The expected payments of all policies by time, on a basis that is not random. */
  public Table cashflows(Policies book) {
    rehearse(book);
    double[] weights = book.totalWeights();
    Pricer pricer = new Pricer(Block.SINGLE, interest, closings);
    NavigableMap<Double, double[]> rows = new TreeMap<>();
    for (int i = 0; i < weights.length; i++) {
      monitor.checkCancelled();
      double weight = weights[i];
      Map<Double, Double> expected = pricer.byTime(book.claims.get(i), Interest.Flat.NONE);
      pricer
          .byTime(book.claims.get(i), interest)
          .forEach(
              (time, value) -> {
                double[] row = rows.computeIfAbsent(time, key -> new double[2]);
                row[0] += weight * expected.getOrDefault(time, 0.0);
                row[1] += weight * value;
              });
    }
    while (!rows.isEmpty()
        && rows.lastEntry().getValue()[0] == 0
        && rows.lastEntry().getValue()[1] == 0) {
      rows.pollLastEntry();
    }
    boolean continuous =
        book.claims.stream()
            .anyMatch(
                claim ->
                    claim.cover().event() == Cover.Event.CONTINUOUS
                        || claim.cover().event() == Cover.Event.IMMEDIATE);
    Function<ToDoubleBiFunction<Double, double[]>, Column> column =
        figure ->
            Column.of(
                rows.entrySet().stream()
                    .mapToDouble(row -> finite(figure.applyAsDouble(row.getKey(), row.getValue())))
                    .toArray());
    Map<String, Items> columns = new LinkedHashMap<>();
    columns.put("time", column.apply((time, row) -> time));
    columns.put("expected", column.apply((time, row) -> row[0]));
    columns.put(
        "discount",
        column.apply(
            (time, row) -> continuous && row[0] != 0 ? row[1] / row[0] : interest.discount(time)));
    columns.put("present_value", column.apply((time, row) -> row[1]));
    return Table.of(columns);
  }

  /** Each claim's value on the first path. This brings out every error and warning. */
  public double[] rehearse(Policies book) {
    double[] values = new double[book.claims.size()];
    Map<Integer, MortException> failures = new ConcurrentHashMap<>();
    Consumer<Block> work =
        claims -> {
          Pricer pricer = new Pricer(Block.SINGLE, interest, closings);
          for (int claim = claims.first(); claim < claims.first() + claims.size(); claim++) {
            monitor.checkCancelled();
            try {
              values[claim] = finite(pricer.value(book.claims.get(claim))[0]);
            } catch (Cancelled stop) {
              throw stop;
            } catch (MortException e) {
              failures.put(claim, e);
            }
          }
        };
    // If the first claim needs a basis closed, that spares all others a second pass.
    work.accept(new Block(0, values.length > CLAIMS_A_BLOCK ? 1 : 0));
    untilAllIsClosed(
        () -> {
          failures.clear();
          Block.forEach(
              values.length,
              CLAIMS_A_BLOCK,
              values.length > CLAIMS_A_BLOCK ? "Valuing policies" : "",
              monitor,
              work);
        });
    book.requireSound(failures);
    return values;
  }

  private void onAllPaths(BiConsumer<Pricer, Block> work) {
    untilAllIsClosed(
        () ->
            Block.forEach(
                paths,
                "Valuing",
                monitor,
                block -> work.accept(new Pricer(block, interest, closings), block)));
  }

  /** A pass during which a basis was closed is done again, so that the order does not matter. */
  private void untilAllIsClosed(Runnable pass) {
    int before;
    do {
      before = closings.count();
      pass.run();
    } while (closings.count() != before);
  }

  private double finite(double value) {
    if (!Double.isFinite(value)) {
      throw Payments.tooLarge(interest);
    }
    return value + 0.0;
  }
}

package org.mortlang.internal.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Workers;

/** Spreads jobs over a cluster. Spark does a lost parcel again, which gives the same numbers. */
final class SparkWorkers implements Workers {
  /** Enough to even out slow machines, and to lose little with one. */
  private static final int PARCELS_A_CORE = 4;

  private static final int POLL_MILLIS = 200;

  private final JavaSparkContext spark;

  SparkWorkers(JavaSparkContext spark) {
    this.spark = spark;
  }

  @Override
  public <R> void run(
      String task,
      int count,
      IntFunction<Job<R>> jobs,
      ObjIntConsumer<R> results,
      Monitor monitor) {
    List<byte[]> parcels = count < 2 ? List.of() : pack(count, jobs, monitor);
    if (parcels.isEmpty()) {
      LOCAL.run(task, count, jobs, results, monitor);
      return;
    }
    spark.setJobDescription(task);
    int number = 0;
    for (byte[] returned :
        await(
            spark.parallelize(parcels, parcels.size()).map(SerializedJobs::work).collectAsync(),
            monitor)) {
      for (R result : SerializedJobs.<R>open(returned, monitor)) {
        results.accept(result, number++);
      }
    }
  }

  /** Runs of consecutive jobs; none if they cannot travel. */
  private <R> List<byte[]> pack(int count, IntFunction<Job<R>> jobs, Monitor monitor) {
    long parts = Math.min(count, PARCELS_A_CORE * spark.defaultParallelism());
    List<byte[]> parcels = new ArrayList<>();
    for (long part = 0; part < parts; part++) {
      Optional<byte[]> parcel =
          SerializedJobs.pack(
              IntStream.range((int) (part * count / parts), (int) ((part + 1) * count / parts))
                  .mapToObj(jobs)
                  .toList());
      if (parcel.isEmpty()) {
        monitor.warn(
            "A law that the script defines cannot be sent to Spark's executors, so this was worked"
                + " out on the driver alone.");
        return List.of();
      }
      parcels.add(parcel.get());
    }
    return parcels;
  }

  private static <T> T await(JavaFutureAction<T> action, Monitor monitor) {
    try {
      while (true) {
        try {
          return action.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          monitor.checkCancelled();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancelledException();
    } catch (ExecutionException e) {
      throw new UserError(
          "Spark could not finish the work.",
          "Its log says why; the executors may need more memory.",
          e);
    } finally {
      action.cancel(true);
    }
  }
}

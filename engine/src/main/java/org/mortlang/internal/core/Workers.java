package org.mortlang.internal.core;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** Whatever does jobs side by side: this machine's threads, or a cluster. */
public interface Workers {
  /** The monitor's threads. */
  Workers LOCAL =
      new Workers() {
        @Override
        public <R> void run(
            String task,
            int count,
            IntFunction<Job<R>> jobs,
            ObjIntConsumer<R> results,
            Monitor monitor) {
          PathBlock.forEach(
              count,
              1,
              task,
              monitor,
              one -> results.accept(jobs.apply(one.first()).get(), one.first()));
        }
      };

  /** Work that holds all it needs, so that another machine can do it, and do it again. */
  interface Job<R> extends Supplier<R>, Serializable {}

  /**
   * Does the jobs numbered from 0. If some fail, the earliest one's error is thrown.
   *
   * @param task what progress is reported as; nothing if it is empty
   * @param results takes each result with its job's number, in any order and from any thread
   */
  <R> void run(
      String task, int count, IntFunction<Job<R>> jobs, ObjIntConsumer<R> results, Monitor monitor);

  /** Work on a block, which holds all that it needs as a job does. */
  interface BlockJob<R> extends Function<PathBlock, R>, Serializable {}

  /** Has the monitor's workers go through some paths, a block a job. */
  static <R> void onPaths(
      int paths, String task, Monitor monitor, BlockJob<R> job, BiConsumer<PathBlock, R> results) {
    monitor
        .workers()
        .<R>run(
            task,
            (paths + PathBlock.SIZE - 1) / PathBlock.SIZE,
            number -> {
              PathBlock block = PathBlock.of(number, PathBlock.SIZE, paths);
              return () -> job.apply(block);
            },
            (result, number) -> results.accept(PathBlock.of(number, PathBlock.SIZE, paths), result),
            monitor);
  }
}

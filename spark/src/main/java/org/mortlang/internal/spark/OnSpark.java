package org.mortlang.internal.spark;

import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.mortlang.internal.cli.Main;

/** What spark-submit starts: `mort run`, with the cluster for its workers. */
public final class OnSpark {
  private OnSpark() {}

  public static void main(String[] args) throws InterruptedException {
    int status;
    try (JavaSparkContext spark =
        new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "Mort"))) {
      status =
          Main.execute(
              Stream.concat(Stream.of("run"), Stream.of(args)).toArray(String[]::new),
              new SparkWorkers(spark));
    }
    // Some cluster managers take any call of exit for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }
}

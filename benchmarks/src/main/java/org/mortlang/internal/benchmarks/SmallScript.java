package org.mortlang.internal.benchmarks;

import java.util.Map;
import org.mortlang.Mort;
import org.mortlang.Script;
import org.mortlang.Value;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What it costs to run a compiled script that values one annuity. */
@State(Scope.Benchmark)
public class SmallScript {
  private final Value table =
      Mort.create()
          .compile("from_qx(qx(makeham(a: 2.2e-4, b: 2.7e-6, c: 1.124), 0..130))")
          .run()
          .last()
          .orElseThrow();
  private final Script script =
      Mort.create()
          .compile(
              """
              param table = 0
              param age = 65
              x = value annuity(1000) on table with age: age, interest: 3%
              """);
  private final Script empty = Mort.create().compile("param age = 65\nx = age");

  @Benchmark
  public double annuity() {
    return script.run(Map.of("table", table, "age", 65)).get("x").asNumber();
  }

  @Benchmark
  public double nothing() {
    return empty.run(Map.of("age", 65)).get("x").asNumber();
  }
}

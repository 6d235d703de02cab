package org.mortlang;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mortlang.internal.interpreter.Interpreter;

/**
 * Loads, fits, simulates and values without a script. It has the numbers, checks and messages of
 * the language, and no sandbox. Interrupting a thread stops its work.
 *
 * <pre>{@code
 * Engine engine = new Engine(System.err::println);
 * Basis women = engine.load(Path.of("denmark.csv")).sex("female").ages(0, 98).basis();
 * Basis future = women.fit(Model.LEE_CARTER).simulate(10_000, 1).closed();
 * double[] prices = future.value(Contract.annuity(1000)).age(65).year(2013).interest(0.03).numbers();
 * }</pre>
 */
public final class Engine {
  private final ValueOrigin workspace;

  /**
   * Makes an engine.
   *
   * @param warnings receives the warnings of the engine and of its values, such as that a fit did
   *     not converge; it may be called from any thread
   */
  public Engine(Consumer<String> warnings) {
    int cores = Runtime.getRuntime().availableProcessors();
    workspace =
        new ValueOrigin(
            new Interpreter(
                new EmbeddedHost(cores, Listener.of(Listener.LOG.output(), warnings)), Map.of()));
  }

  /** For turning the host's own data into values, which needs no quota and gives no warning. */
  static ValueOrigin silent() {
    return new Engine(Listener.LOG.warnings()).workspace;
  }

  /** Starts to read a file. Workbooks need {@code mort-excel-bridge} on the class path. */
  public Loading load(Path file) {
    return new Loading(workspace, file, Map.of());
  }

  /** Returns a life table from the chances of dying at single ages, from the first on. */
  public Basis fromQx(int firstAge, double[] qx) {
    double[] ages = IntStream.range(0, qx.length).mapToDouble(i -> firstAge + i).toArray();
    return call("from_qx", List.of(Value.series(ages, qx)), Map.of()).asBasis();
  }

  /**
   * Calls any built-in function or verb of the language, such as {@code call("makeham", List.of(),
   * Map.of("a", 2e-4, "b", 3e-6, "c", 1.12))}. See {@link Value#of} for what arguments may be.
   */
  public Value call(String name, List<?> arguments, Map<String, ?> options) {
    return workspace.builtin(name, arguments, options);
  }
}

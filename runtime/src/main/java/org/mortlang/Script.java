package org.mortlang;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.mortlang.internal.interpreter.Program;

/** A compiled script. It can be run any number of times, also from many threads at once. */
public final class Script {
  final Mort mort;
  final Path base;
  final Program program;

  Script(Mort mort, Path base, Program program) {
    this.mort = mort;
    this.base = base;
    this.program = program;
  }

  /** Returns the names that it declares with {@code param}, in order. */
  public Set<String> parameters() {
    return program.parameters();
  }

  /**
   * Runs it with its parameters' defaults, on the calling thread.
   *
   * @throws MortException if it fails, passes a limit, or the thread is interrupted
   */
  public Result run() {
    return prepare().run();
  }

  /**
   * Runs it with values for some of its parameters; see {@link Value#of} for the kinds.
   *
   * @throws MortException as {@link #run()} does, or if a name is no parameter
   */
  public Result run(Map<String, ?> parameters) {
    Run run = prepare();
    parameters.forEach(run::set);
    return run.run();
  }

  /** Returns a builder for a run that has files of its own, or is followed or cancelled. */
  public Run prepare() {
    return new Run(this);
  }
}

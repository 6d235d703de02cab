package org.mortlang;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ObjDoubleConsumer;
import org.mortlang.internal.host.QuotaHost;
import org.mortlang.internal.host.SandboxHost;
import org.mortlang.internal.interpreter.Interpreter;
import org.mortlang.internal.interpreter.ParameterOverrides;

/** Builds one run of a {@link Script}. It is for one thread's use. */
public final class Run {
  private final Script script;
  private final Map<String, Object> parameters = new HashMap<>();
  private final Map<String, byte[]> files = new HashMap<>();
  private ObjDoubleConsumer<String> progress = (task, share) -> {};
  private BooleanSupplier cancelled = () -> false;

  Run(Script script) {
    this.script = script;
  }

  /**
   * Sets a {@code param}, whose default is then not worked out; see {@link Value#of} for the kinds.
   */
  public Run set(String name, Object value) {
    parameters.put(name, Conversions.toMort(value, name));
    return this;
  }

  /** Offers a file from memory to {@code load}, under a relative path. */
  public Run file(String name, byte[] content) {
    files.put(SandboxHost.name(Path.of(name)), content.clone());
    return this;
  }

  /** Reports the name of each long task and how far it is, from 0 to 1. */
  public Run onProgress(ObjDoubleConsumer<String> listener) {
    progress = listener;
    return this;
  }

  /** Stops the run once this is true. It is asked often, from any of the run's threads. */
  public Run cancelWhen(BooleanSupplier condition) {
    cancelled = condition;
    return this;
  }

  /**
   * Runs the script on the calling thread. Any helper threads have ended when it returns.
   *
   * @throws MortException if it fails, passes a limit, is cancelled, or the thread is interrupted
   */
  public Result run() {
    List<String> output = Collections.synchronizedList(new ArrayList<>());
    List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    EmbeddedHost host =
        new EmbeddedHost(
            script.mort.threads, new Listener(output::add, warnings::add, progress, cancelled));
    SandboxHost fence = script.mort.fence(host, script.base, files);
    Interpreter interpreter =
        new Interpreter(new QuotaHost(fence, script.mort.quota), script.mort.functions);
    try {
      Optional<Object> last =
          MortException.translating(
              () ->
                  interpreter.run(
                      script.program, ParameterOverrides.ofValues(Map.copyOf(parameters))));
      return new Result(
          new ValueOrigin(interpreter), last.orElse(null), output, warnings, fence.written());
    } catch (MortException e) {
      throw e.after(output, warnings);
    } finally {
      host.reportTo(Listener.LOG);
    }
  }
}

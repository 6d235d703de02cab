package org.mortlang.internal.addin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mortlang.internal.builtin.Library;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Quota;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.host.QuotaHost;
import org.mortlang.internal.interpreter.Interpreter;
import org.mortlang.internal.interpreter.ParameterOverrides;
import org.mortlang.internal.interpreter.Program;
import org.mortlang.internal.syntax.Source;

/** The language as one formula uses it: no files, one allowance of time, and a shared memory. */
final class FormulaSession implements Monitor {
  private final ResultCache memory;
  private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
  private final Host host =
      new QuotaHost(
          new NoFiles() {
            @Override
            public void print(String line) {
              throw new UserError(
                  "A formula cannot print.",
                  "End it with a binding, such as `x = …`, whose value it gives.");
            }

            @Override
            public void warn(String message, String place) {
              warnings.add(message);
            }
          },
          Quota.SANDBOX);

  FormulaSession(ResultCache memory) {
    this.memory = memory;
  }

  List<String> warnings() {
    return List.copyOf(warnings).stream().distinct().toList();
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public void checkCancelled() {
    host.checkCancelled();
  }

  Object call(String builtin, Map<String, Object> options, Object... arguments) {
    return new Interpreter(host, Map.of())
        .call(Library.named(builtin), List.of(arguments), options);
  }

  Program parse(String code) {
    return Program.of(new Source("formula", code), host);
  }

  Object run(Program program, Map<String, Object> names) {
    Map<String, Object> parameters = new HashMap<>(names);
    parameters.keySet().retainAll(program.parameters());
    return new Interpreter(host, names)
        .run(program, ParameterOverrides.ofValues(parameters))
        .orElseThrow(
            () ->
                new UserError(
                    "This code gives no value.", "Write an expression, or end with a binding."));
  }

  Object evaluate(String code) {
    return once(List.of("code", code), () -> run(parse(code), Map.of()));
  }

  /** Does the work, unless it was done for an equal key. */
  Object once(List<?> key, Supplier<Object> work) {
    ResultCache.Outcome outcome =
        memory.recall(
            key,
            () -> {
              int before = warnings.size();
              try {
                return new ResultCache.Outcome(
                    work.get(), null, List.copyOf(warnings.subList(before, warnings.size())));
              } catch (UserError e) {
                return new ResultCache.Outcome(null, e, List.of());
              }
            });
    warnings.addAll(outcome.warnings());
    if (outcome.fault() != null) {
      throw outcome.fault();
    }
    return requireNonNull(outcome.value());
  }
}

package org.mortlang.internal.polyglot;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.source.Source;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Quota;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.host.QuotaHost;
import org.mortlang.internal.interpreter.Interpreter;
import org.mortlang.internal.interpreter.ParameterOverrides;
import org.mortlang.internal.interpreter.Program;

/** The names of one Polyglot context, which last from one evaluation to the next. */
final class MortContext {
  private final ContextHost host;

  /** The names that the host has bound and no script has rebound. They set a script's params. */
  private final Map<String, Object> setByHost = new HashMap<>();

  private Interpreter interpreter;

  MortContext(TruffleLanguage.Env env, Quota quota) {
    this.host = new ContextHost(env);

    this.interpreter = new Interpreter(new QuotaHost(host, quota), Map.of());
  }

  Map<String, Object> values() {
    return interpreter.values();
  }

  void bind(String name, Object foreign) {
    Object value = enter(null, () -> Interop.toMort(foreign, name, this));
    setByHost.put(name, value);
    interpreter.bind(name, value);
  }

  void unbind(String name) {
    setByHost.remove(name);
    interpreter.unbind(name);
  }

  /** Another language's function may be called only on the context's own thread. */
  void keepToOneThread() {
    host.keepToOneThread();
  }

  @TruffleBoundary
  @SuppressWarnings("ReferenceEquality")
  Object evaluate(org.mortlang.internal.syntax.Source text, Source source) {
    return enter(
        source,
        () -> {
          interpreter = interpreter.renewed();
          Program program = Program.of(text, host);
          Map<String, Object> settings = new HashMap<>(setByHost);
          settings.keySet().retainAll(program.parameters());
          try {
            return toGuest(
                interpreter
                    .run(program, ParameterOverrides.ofValues(settings))
                    .orElseGet(() -> new Missing("the result")));
          } finally {
            setByHost.entrySet().removeIf(set -> values().get(set.getKey()) != set.getValue());
          }
        });
  }

  Object call(Object function, Object[] arguments) {
    return enter(
        null,
        () ->
            toGuest(
                interpreter
                    .renewed()
                    .call(
                        function,
                        IntStream.range(0, arguments.length)
                            .mapToObj(
                                i -> Interop.toMort(arguments[i], "argument " + (i + 1), this))
                            .toList(),
                        Map.of())));
  }

  Object toGuest(Object value) {
    return value instanceof Double || value instanceof String || value instanceof Boolean
        ? value
        : new GuestValue(value, this);
  }

  /** Does Mort's work on the context's thread, and gives its faults to Truffle. */
  <T> T enter(@Nullable Source source, Supplier<T> work) {
    host.enter();
    try {
      return work.get();
    } catch (UserError e) {
      // A cancelled context must report its cancellation, and not the error that this caused.
      host.poll();
      throw new GuestError(e, false, source);
    }
  }
}

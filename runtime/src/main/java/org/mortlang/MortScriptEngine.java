package org.mortlang;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.host.QuotaHost;
import org.mortlang.internal.interpreter.Interpreter;
import org.mortlang.internal.interpreter.ParameterOverrides;
import org.mortlang.internal.syntax.Source;

/** JSR 223. A script sees the bindings as names and as values of its params, and adds its own. */
final class MortScriptEngine extends AbstractScriptEngine implements Compilable, Invocable {
  /** The binding that holds a {@link State}; a script cannot use a name with dots. */
  private static final String STATE = "org.mortlang.state";

  /**
   * What earlier scripts left in some bindings.
   *
   * @param exported the names that they bound, each as it was put there
   */
  private record State(Interpreter interpreter, Map<String, @Nullable Object> exported) {
    /**
     * Whether a binding still holds the very object that a script put there. Booleans are shared
     * instances, so identity cannot tell who set one, and they count as set by the host.
     */
    @SuppressWarnings("ReferenceEquality")
    boolean left(String name, @Nullable Object value) {
      return exported.containsKey(name)
          && exported.get(name) == value
          && !(value instanceof Boolean);
    }
  }

  private final ScriptEngineFactory factory;
  private final Mort mort;

  MortScriptEngine(ScriptEngineFactory factory, Mort mort) {
    this.factory = factory;
    this.mort = mort;
  }

  @Override
  public ScriptEngineFactory getFactory() {
    return factory;
  }

  @Override
  public Bindings createBindings() {
    return new SimpleBindings();
  }

  @Override
  public @Nullable Object eval(String text, ScriptContext scopes) throws ScriptException {
    return compile(text, scopes).eval(scopes);
  }

  @Override
  public @Nullable Object eval(Reader reader, ScriptContext scopes) throws ScriptException {
    return eval(text(reader), scopes);
  }

  @Override
  public CompiledScript compile(Reader reader) throws ScriptException {
    return compile(text(reader));
  }

  @Override
  public CompiledScript compile(String text) throws ScriptException {
    return compile(text, context);
  }

  private CompiledScript compile(String text, ScriptContext named) throws ScriptException {
    String name = Objects.toString(named.getAttribute(FILENAME), "script");
    Script script = reporting(() -> mort.compile(new Source(name, text)));
    return new CompiledScript() {
      @Override
      public @Nullable Object eval(ScriptContext scopes) throws ScriptException {
        return reporting(() -> Optional.ofNullable(run(script, scopes))).orElse(null);
      }

      @Override
      public ScriptEngine getEngine() {
        return MortScriptEngine.this;
      }
    };
  }

  private static String text(Reader reader) throws ScriptException {
    StringWriter text = new StringWriter();
    try {
      reader.transferTo(text);
    } catch (IOException e) {
      throw new ScriptException(e);
    }
    return text.toString();
  }

  private Host host(Path base, ScriptContext scopes) {
    Listener listener =
        Listener.of(
            line -> println(scopes.getWriter(), line),
            line -> println(scopes.getErrorWriter(), "warning: " + line));
    return new QuotaHost(
        mort.fence(new EmbeddedHost(mort.threads, listener), base, Map.of()), mort.quota);
  }

  private static void println(@Nullable Writer writer, String line) {
    if (writer != null) {
      new PrintWriter(writer, true).println(line);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private @Nullable Object run(Script script, ScriptContext scopes) {
    Bindings bindings = scopes.getBindings(ScriptContext.ENGINE_SCOPE);
    Host host = host(script.base, scopes);
    State state =
        bindings.get(STATE) instanceof State earlier
            ? new State(earlier.interpreter.continuedWith(host), earlier.exported)
            : new State(new Interpreter(host, mort.functions), new HashMap<>());
    bindings.put(STATE, state);
    Interpreter interpreter = state.interpreter;
    Map<String, Object> settings = new HashMap<>();
    // Bindings may hold any Java object, so only those that the script names are converted.
    for (String name : script.program.names()) {
      if (scopes.getAttributesScope(name) < 0) {
        interpreter.unbind(name);
      } else if (!state.left(name, scopes.getAttribute(name))) {
        settings.put(name, Conversions.toMort(scopes.getAttribute(name), name));
      }
    }
    settings.forEach(interpreter::bind);
    settings.keySet().retainAll(script.parameters());
    Map<String, Object> before = new HashMap<>(interpreter.values());
    ValueOrigin workspace = new ValueOrigin(interpreter);
    try {
      return MortException.translating(
              () -> interpreter.run(script.program, ParameterOverrides.ofValues(settings)))
          .map(last -> Value.wrap(last, workspace).toJava())
          .orElse(null);
    } finally {
      interpreter
          .values()
          .forEach(
              (name, value) -> {
                if (value != before.get(name) || scopes.getAttributesScope(name) < 0) {
                  bindings.put(name, Value.wrap(value, workspace).toJava());
                  state.exported.put(name, bindings.get(name));
                }
              });
    }
  }

  @Override
  public @Nullable Object invokeFunction(String name, Object... arguments)
      throws ScriptException, NoSuchMethodException {
    return invoke(function(context.getAttribute(name), name), arguments);
  }

  @Override
  public @Nullable Object invokeMethod(Object record, String name, Object... arguments)
      throws ScriptException, NoSuchMethodException {
    return invoke(function(fields(record).get(name), name), arguments);
  }

  private @Nullable Object invoke(Value function, Object... arguments) throws ScriptException {
    return reporting(() -> function.call(arguments)).toJava();
  }

  private static Map<?, ?> fields(@Nullable Object record) {
    if (record instanceof Map<?, ?> fields) {
      return fields;
    }
    throw new IllegalArgumentException("Only a record has functions of its own.");
  }

  private static boolean isFunction(@Nullable Object found) {
    return found instanceof Value value && value.kind().equals("function");
  }

  private static Value function(@Nullable Object found, String name) throws NoSuchMethodException {
    if (found == null || !isFunction(found)) {
      throw new NoSuchMethodException("There is no function `" + name + "`.");
    }
    return (Value) found;
  }

  @Override
  public <T> @Nullable T getInterface(Class<T> type) {
    return getInterface(getBindings(ScriptContext.ENGINE_SCOPE), type);
  }

  @Override
  public <T> @Nullable T getInterface(Object record, Class<T> type) {
    if (type == null || !type.isInterface()) {
      throw new IllegalArgumentException("An interface is needed.");
    }
    Map<?, ?> functions = fields(record);
    if (Arrays.stream(type.getMethods())
        .anyMatch(
            method ->
                Modifier.isAbstract(method.getModifiers())
                    && !isFunction(functions.get(method.getName())))) {
      return null;
    }
    InvocationHandler handler =
        (proxy, method, given) -> {
          Object[] arguments = given == null ? new Object[0] : given;
          if (method.getDeclaringClass() == Object.class) {
            return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(this);
          }
          return isFunction(functions.get(method.getName()))
              ? as(
                  method.getReturnType(),
                  function(functions.get(method.getName()), method.getName()).call(arguments))
              : InvocationHandler.invokeDefault(proxy, method, arguments);
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static @Nullable Object as(Class<?> type, Value value) {
    if (type == int.class || type == Integer.class) {
      return BigDecimal.valueOf(value.asNumber()).intValueExact();
    } else if (type == long.class || type == Long.class) {
      return BigDecimal.valueOf(value.asNumber()).longValueExact();
    } else if (type == double.class) {
      return value.asNumber();
    } else if (type == double[].class) {
      return value.asNumbers();
    }
    return Value.class.isAssignableFrom(type) ? value : value.toJava();
  }

  private static <T> T reporting(Supplier<T> work) throws ScriptException {
    try {
      return work.get();
    } catch (MortException e) {
      String message = e.getMessage() + " " + e.hint();
      ScriptException error =
          e.position()
              .map(
                  place -> new ScriptException(message, place.file(), place.line(), place.column()))
              .orElseGet(() -> new ScriptException(message));
      error.initCause(e);
      throw error;
    }
  }
}

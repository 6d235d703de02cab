package org.mortlang.internal.call;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.statistics.Samples;
import org.mortlang.internal.syntax.Span;

/**
 * The arguments of one call of a built-in.
 *
 * @param further those without a name that have no parameter
 * @param options those with a name that have none
 */
public record Call(
    Map<Parameter<?>, Given> given,
    List<Object> further,
    Map<String, Object> options,
    Span span,
    Session session) {
  public record Given(Object value, Span span) {}

  /** The argument, or the default; for a parameter that always has one or the other. */
  public <T> T get(Parameter<T> parameter) {
    return requireNonNull(find(parameter), parameter.name());
  }

  public <T> @Nullable T find(Parameter<T> parameter) {
    Given argument = given.get(parameter);
    Object value = argument == null ? parameter.fallback() : argument.value();
    return value == null ? null : parameter.convert(value, spanOf(parameter));
  }

  public <T> T getOr(Parameter<T> parameter, T otherwise) {
    return Objects.requireNonNullElse(find(parameter), otherwise);
  }

  public boolean has(Parameter<?> parameter) {
    return given.containsKey(parameter);
  }

  /** The argument as the script gave it, before it was converted. */
  public Object raw(Parameter<?> parameter) {
    return requireNonNull(given.get(parameter)).value();
  }

  public Span spanOf(Parameter<?> parameter) {
    Given argument = given.get(parameter);
    return argument == null ? span : argument.span();
  }

  /** The place of the argument with this name, or of the call if there is none. */
  Span spanOf(String name) {
    return given.keySet().stream()
        .filter(parameter -> parameter.name().equals(name))
        .findFirst()
        .map(this::spanOf)
        .orElse(span);
  }

  /** The names of the parameters that were given. */
  public Set<String> names() {
    return given.keySet().stream().map(Parameter::name).collect(Collectors.toSet());
  }

  /** An argument's numbers. A single number is repeated {@code count} times. */
  public double[] each(Parameter<Column> parameter, int count) {
    double[] numbers = get(parameter).numbers();
    return has(parameter) && raw(parameter) instanceof Numeric
        ? numbers
        : Samples.filled(count, numbers[0]);
  }

  /** The fields of a record, which may have only these names; none if it was not given. */
  public Map<String, Object> fields(Parameter<RecordValue> parameter, List<String> names) {
    Map<String, Object> fields = getOr(parameter, new RecordValue(Map.of())).values();
    for (String name : fields.keySet()) {
      if (!names.contains(name)) {
        throw error(
            parameter,
            "`" + parameter.name() + "` has no field `" + name + "`.",
            Words.suggest(name, names, "It takes " + Words.list(names, "and") + "."));
      }
    }
    return fields;
  }

  /** An error that points at one argument, or at the call if that was not given. */
  public ScriptException error(Parameter<?> parameter, String sentence, String hint) {
    return new ScriptException(spanOf(parameter), sentence, hint);
  }

  /** Throws if any of these was given, since it does not apply to the thing described. */
  public void refuse(String thing, List<? extends Parameter<?>> parameters) {
    for (Parameter<?> parameter : parameters) {
      if (has(parameter)) {
        throw ScriptException.at(
            spanOf(parameter), ArgumentException.inapplicable(parameter.name(), thing));
      }
    }
  }

  /** Calls a function of the script, now or later, as if from the place of this call. */
  public Object invoke(Invocable function, Map<String, Object> arguments) {
    return session.call(function, arguments, span);
  }
}

package org.mortlang.internal.builtin;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.syntax.Span;

/** The arguments of one call of a built-in. */
record Call(Map<Parameter<?>, Given> given, List<Object> further, Span span, Session session) {
  record Given(Object value, Span span) {}

  /** The argument, or the default; for a parameter that always has one or the other. */
  <T> T get(Parameter<T> parameter) {
    return requireNonNull(find(parameter), parameter.name());
  }

  <T> @Nullable T find(Parameter<T> parameter) {
    Given argument = given.get(parameter);
    Object value = argument == null ? parameter.fallback() : argument.value();
    return value == null ? null : parameter.convert(value, spanOf(parameter));
  }

  <T> T getOr(Parameter<T> parameter, T otherwise) {
    return Objects.requireNonNullElse(find(parameter), otherwise);
  }

  boolean has(Parameter<?> parameter) {
    return given.containsKey(parameter);
  }

  /** The argument as the script gave it, before it was converted. */
  Object raw(Parameter<?> parameter) {
    return requireNonNull(given.get(parameter)).value();
  }

  Span spanOf(Parameter<?> parameter) {
    Given argument = given.get(parameter);
    return argument == null ? span : argument.span();
  }

  /** An error that points at one argument, or at the call if that was not given. */
  ScriptException error(Parameter<?> parameter, String sentence, String hint) {
    return new ScriptException(spanOf(parameter), sentence, hint);
  }
}

package org.mortlang;

import java.lang.reflect.Array;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.call.ForeignFunction;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.RecordValue;

/** Java's values as the language's. All are copied, so that later changes do not reach a script. */
final class Conversions {
  private Conversions() {}

  /**
   * Converts a value.
   *
   * @param name what messages call it
   */
  static Object toMort(@Nullable Object value, String name) {
    return org.mortlang.MortException.translating(() -> convert(value, name, 0));
  }

  private static Object convert(@Nullable Object value, String name, int depth) {
    Limits.nesting(depth);
    if (value instanceof Value own) {
      return own.raw;
    } else if (value == null) {
      return new Missing("`" + name + "`");
    } else if (value instanceof Number number) {
      // A float of 0.03 means 0.03, and not 0.029999999329.
      return Missing.unlessFinite(
          number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue(),
          name);
    } else if (value instanceof Boolean) {
      return value;
    } else if (value instanceof CharSequence || value instanceof LocalDate) {
      return value.toString();
    } else if (value instanceof double[] numbers) {
      return Column.of(
              Column.Kind.NUMBERS,
              numbers.length,
              i ->
                  Double.isInfinite(numbers[i])
                      ? (Double) Missing.unlessFinite(numbers[i], item(name, i))
                      : numbers[i])
          .placed(i -> "`" + item(name, i) + "`");
    } else if (value.getClass().isArray() || value instanceof Collection) {
      Object array = value instanceof Collection<?> items ? items.toArray() : value;
      return ListValue.of(
          IntStream.range(0, Array.getLength(array))
              .mapToObj(i -> convert(Array.get(array, i), item(name, i), depth + 1))
              .toList());
    } else if (value instanceof Map<?, ?> map) {
      Map<String, Object> fields = new LinkedHashMap<>();
      map.forEach(
          (key, field) ->
              fields.put(String.valueOf(key), convert(field, name + "." + key, depth + 1)));
      return new RecordValue(fields);
    } else if (value instanceof Recipe<?> recipe) {
      return recipe.make(ValueOrigin.sandbox()).raw;
    }
    return function(value, name);
  }

  private static String item(String name, int index) {
    return name + "[" + (index + 1) + "]";
  }

  private static ForeignFunction function(Object value, String name) {
    if (value instanceof DoubleUnaryOperator function) {
      return function(name, List.of("x"), given -> function.applyAsDouble(given.get(0).asNumber()));
    }
    if (value instanceof HostFunction function) {
      return function(name, List.of(), function);
    }
    throw new UserError(
        "`" + name + "` is a " + value.getClass().getName() + ", which a script cannot use.",
        "Give a number, a text, a truth value, a date, an array, a list, a map or a Value.");
  }

  static ForeignFunction function(String name, List<String> parameters, HostFunction function) {
    return ForeignFunction.of(
        name,
        parameters,
        arguments -> {
          Object result;
          try {
            result = function.apply(arguments.stream().map(raw -> Value.wrap(raw, null)).toList());
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
          } catch (Exception e) {
            throw new UserError(
                "The function `%s` failed: %s"
                    .formatted(
                        name,
                        Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName())),
                "It belongs to the program that runs this script; check what it is given.",
                e);
          }
          return Missing.refused(convert(result, name + "(…)", 0));
        });
  }
}

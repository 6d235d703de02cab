package org.mortlang.internal.polyglot;

import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mortlang.internal.call.ForeignFunction;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.kind.Kinds;

/** Other languages' values as Mort's. They are copied, except for functions. */
final class Interop {
  private static final InteropLibrary VALUES = InteropLibrary.getUncached();

  private Interop() {}

  /**
   * Converts a value.
   *
   * @param name what messages call it
   */
  static Object toMort(Object value, String name, MortContext context) {
    return toMort(value, name, context, 0);
  }

  private static Object toMort(Object value, String name, MortContext context, int depth) {
    Limits.nesting(depth);
    try {
      if (value instanceof GuestValue own) {
        return own.value;
      } else if (VALUES.isNull(value)) {
        return new Missing("`" + name + "`");
      } else if (VALUES.isBoolean(value)) {
        return VALUES.asBoolean(value);
      } else if (VALUES.isString(value)) {
        return VALUES.asString(value);
      } else if (VALUES.fitsInDouble(value)) {
        return Missing.unlessFinite(VALUES.asDouble(value), name);
      } else if (VALUES.isDate(value)) {
        return VALUES.asDate(value).toString();
      } else if (VALUES.isExecutable(value)) {
        return function(value, name, context);
      } else if (VALUES.hasArrayElements(value)) {
        List<Object> items = new ArrayList<>();
        for (int i = 0; i < Limits.size((double) VALUES.getArraySize(value)); i++) {
          items.add(
              toMort(
                  VALUES.readArrayElement(value, i),
                  name + "[" + (i + 1) + "]",
                  context,
                  depth + 1));
        }
        return ListValue.of(items);
      }
      Map<String, Object> fields = fields(value);
      if (!fields.isEmpty()) {
        fields.replaceAll((key, field) -> toMort(field, name + "." + key, context, depth + 1));
        return new RecordValue(fields);
      }
    } catch (InteropException e) {
      throw unusable(name);
    }
    throw unusable(name);
  }

  private static Map<String, Object> fields(Object value) throws InteropException {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (VALUES.hasHashEntries(value)) {
      Object entries = VALUES.getHashEntriesIterator(value);
      while (VALUES.hasIteratorNextElement(entries)) {
        Object entry = VALUES.getIteratorNextElement(entries);
        fields.put(
            VALUES.asString(VALUES.readArrayElement(entry, 0)), VALUES.readArrayElement(entry, 1));
      }
    } else if (VALUES.hasMembers(value)) {
      Object names = VALUES.getMembers(value);
      for (long i = 0; i < VALUES.getArraySize(names); i++) {
        String name = VALUES.asString(VALUES.readArrayElement(names, i));
        fields.put(name, VALUES.readMember(value, name));
      }
    }
    return fields;
  }

  private static UserError unusable(String name) {
    return new UserError(
        "`" + name + "` is nothing that a script can use.",
        "Give a number, a text, an array, an object with fields or a function; Java's own arrays,"
            + " lists, maps and lambdas need a HostAccess that allows them.");
  }

  private static ForeignFunction function(Object function, String name, MortContext context) {
    context.keepToOneThread();
    return ForeignFunction.of(
        name,
        List.of(),
        arguments -> {
          try {
            Object result =
                VALUES.execute(function, arguments.stream().map(context::toGuest).toArray());
            return Missing.refused(toMort(result, name + "(…)", context));
          } catch (InteropException e) {
            throw new UserError(
                "The function `"
                    + name
                    + "` does not take "
                    + Kinds.inline(ListValue.of(arguments))
                    + ".",
                "Check the number and the kinds of its arguments.");
          }
        });
  }
}

package org.mortlang.internal.interpreter;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.builtin.ScriptException;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.report.Kinds;
import org.mortlang.internal.syntax.Expression;
import org.mortlang.internal.syntax.Source;
import org.mortlang.internal.syntax.Syntax;
import org.mortlang.internal.syntax.SyntaxException;

/** Values for a script's parameters, given as text and read as the type of each default. */
final class Settings {
  private final Map<String, String> texts;

  Settings(Map<String, String> texts, Set<String> parameters) {
    this.texts = Map.copyOf(texts);
    for (String name : texts.keySet()) {
      if (!parameters.contains(name)) {
        throw new SettingException(
            "The script has no parameter `" + name + "` to set.",
            Words.suggest(
                name,
                parameters,
                parameters.isEmpty()
                    ? "Declare it with `param " + name + " = …`."
                    : "It has " + Words.list(parameters, "and") + "."));
      }
    }
  }

  boolean has(String name) {
    return texts.containsKey(name);
  }

  String text(String name) {
    return requireNonNull(texts.get(name));
  }

  Object read(String name, Object fallback, Function<Expression, Object> evaluate) {
    return convert(name, text(name), fallback, evaluate);
  }

  /** A value from outside as the type of the default; text is read as a script would write that. */
  static Object convert(
      String name, Object given, Object fallback, Function<Expression, Object> evaluate) {
    String text = Kinds.inline(given);
    if (fallback instanceof String) {
      return text;
    }
    Class<?> kind = fallback instanceof Items ? Items.class : fallback.getClass();
    String example =
        fallback instanceof Double
            ? "a number such as 0.03, 3% or 10_000"
            : fallback instanceof Boolean
                ? "true or false"
                : fallback instanceof Items
                    ? "a range such as 60..90, or a list such as [1, 2] or [\"a\", \"b\"]"
                    : fallback instanceof Fields ? "a record such as {a: 1}" : null;
    if (example == null) {
      throw new SettingException(
          "The parameter `"
              + name
              + "` holds "
              + Kinds.phrase(fallback)
              + ", which cannot be set as text.",
          "Make the path or the numbers that it comes from the parameter.");
    }
    Object value =
        given instanceof String
            ? literal(text, evaluate)
            : fallback instanceof Items && !(given instanceof Items)
                ? Items.of(List.of(given))
                : given;
    if (value == null || !kind.isInstance(value)) {
      throw new SettingException(
          "The parameter `%s` cannot be set to %s.".formatted(name, Words.quote(text)),
          "It takes " + example + ".");
    }
    return value;
  }

  private static @Nullable Object literal(String text, Function<Expression, Object> evaluate) {
    try {
      Expression expression = Syntax.expression(new Source("--set", text));
      return Trees.any(expression, part -> !isLiteral(part)) ? null : evaluate.apply(expression);
    } catch (SyntaxException | ScriptException e) {
      return null;
    }
  }

  private static boolean isLiteral(Expression part) {
    return part instanceof Expression.Literal
        || part instanceof Expression.ListOf
        || part instanceof Expression.RecordOf
        || part instanceof Expression.Unary
        || (part instanceof Expression.Binary binary && binary.operator().equals(".."));
  }
}

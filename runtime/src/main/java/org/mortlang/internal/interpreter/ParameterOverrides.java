package org.mortlang.internal.interpreter;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.call.ScriptException;
import org.mortlang.internal.call.Session;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.syntax.Expression;
import org.mortlang.internal.syntax.Source;
import org.mortlang.internal.syntax.Statement;
import org.mortlang.internal.syntax.Syntax;
import org.mortlang.internal.syntax.SyntaxException;

/** Values for a script's parameters, from outside it. */
public final class ParameterOverrides {
  public static final ParameterOverrides NONE = new ParameterOverrides(Map.of(), false);

  private final Map<String, ?> given;
  private final boolean typed;

  private ParameterOverrides(Map<String, ?> given, boolean typed) {
    this.given = given;
    this.typed = typed;
  }

  /** As typed on a command line: each is read as the type of its default. */
  public static ParameterOverrides ofText(Map<String, String> texts) {
    return new ParameterOverrides(texts, true);
  }

  /** Values of the language. They stand in for the defaults, which are then not worked out. */
  public static ParameterOverrides ofValues(Map<String, Object> values) {
    return new ParameterOverrides(values, false);
  }

  void requireAmong(Set<String> parameters) {
    for (String name : given.keySet()) {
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

  /** A parameter's value, from these settings, a workbook's name, or else its default. */
  Object valueOf(
      Statement.Param parameter,
      @Nullable WorkbookScript book,
      Function<Expression, Object> evaluate,
      Session session) {
    String name = parameter.name();
    Supplier<String> written = parameter.value().span()::text;
    Object setting = given.get(name);
    if (setting != null) {
      session
          .trail()
          .noteParameter(
              name,
              () ->
                  Kinds.inline(setting)
                      + " (set for this run; the default is "
                      + written.get()
                      + ")");
      return typed ? convert(name, setting, evaluate.apply(parameter.value()), evaluate) : setting;
    }
    Object fallback = evaluate.apply(parameter.value());
    if (book == null || book.place(name) == null) {
      session
          .trail()
          .noteParameter(
              name,
              () ->
                  SyntaxTrees.any(parameter.value(), Expression.Name.class::isInstance)
                      ? Kinds.literal(fallback)
                      : written.get());
      return fallback;
    }
    try {
      Object value = convert(name, book.value(name), fallback, evaluate);
      session
          .trail()
          .noteParameter(name, () -> Kinds.literal(value) + " (from " + book.place(name) + ")");
      return value;
    } catch (UserError e) {
      throw new ScriptException(
          parameter.span(),
          e.getMessage(),
          e.hint()
              + (e instanceof SettingException
                  ? " Its value comes from " + book.place(name) + "."
                  : ""));
    }
  }

  /** A value from outside as the type of the default; text is read as a script would write that. */
  private static Object convert(
      String name, Object given, Object fallback, Function<Expression, Object> evaluate) {
    String text = Kinds.inline(given);
    if (fallback instanceof String) {
      return text;
    }
    Class<?> kind = fallback instanceof ListValue ? ListValue.class : fallback.getClass();
    String example = example(fallback);
    if (example == null) {
      throw new SettingException(
          "The parameter `"
              + name
              + "` holds "
              + Kinds.phrase(fallback)
              + ", which cannot be set as text.",
          "Make the path or the numbers that it comes from the parameter.");
    }
    Object value = given;
    if (given instanceof String) {
      value = literal(text, evaluate);
    } else if (fallback instanceof ListValue && !(given instanceof ListValue)) {
      value = ListValue.of(List.of(given));
    }
    if (value == null || !kind.isInstance(value)) {
      throw new SettingException(
          "The parameter `%s` cannot be set to %s.".formatted(name, Words.quote(text)),
          "It takes " + example + ".");
    }
    return value;
  }

  /** What a parameter with this default takes, or null if that cannot be written as a literal. */
  private static @Nullable String example(Object fallback) {
    if (fallback instanceof Double) {
      return "a number such as 0.03, 3% or 10_000";
    }
    if (fallback instanceof Boolean) {
      return "true or false";
    }
    if (fallback instanceof ListValue) {
      return "a range such as 60..90, or a list such as [1, 2] or [\"a\", \"b\"]";
    }
    return fallback instanceof RecordValue ? "a record such as {a: 1}" : null;
  }

  private static @Nullable Object literal(String text, Function<Expression, Object> evaluate) {
    try {
      Expression expression = Syntax.expression(new Source("--set", text));
      return SyntaxTrees.any(expression, part -> !isLiteral(part))
          ? null
          : evaluate.apply(expression);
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

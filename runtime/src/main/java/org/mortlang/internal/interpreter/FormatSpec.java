package org.mortlang.internal.interpreter;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.kind.Kinds;

/** The format after the colon of a hole in text, such as `,.2f`. */
record FormatSpec(boolean signed, int width, boolean grouped, int precision, String type) {
  /** The precision that shows as many digits as the number needs. */
  private static final int AS_NEEDED = -1;

  private static final Pattern FORM =
      Pattern.compile("(\\+?)([1-9]\\d?)?(,?)(?:\\.(\\d{1,2}))?([f%egd]?)");

  static FormatSpec parse(String format) {
    Matcher form = FORM.matcher(format);
    if (!form.matches() || (form.group(5).equals("d") && form.group(4) != null)) {
      throw new UserError(
          Words.quote(format) + " is not a format.",
          "Use one such as `.4f`, `,.0f`, `.3e` or `.2%`; a `:` that belongs to the value needs"
              + " brackets around it.");
    }
    String type = form.group(5);
    return new FormatSpec(
        !form.group(1).isEmpty(),
        form.group(2) == null ? 0 : Integer.parseInt(form.group(2)),
        !form.group(3).isEmpty(),
        form.group(4) == null ? defaultPrecision(type) : Integer.parseInt(form.group(4)),
        type);
  }

  private static int defaultPrecision(String type) {
    return switch (type) {
      case "", "%" -> AS_NEEDED;
      case "d" -> 0;
      default -> 6;
    };
  }

  String apply(Object value) {
    if (value instanceof Missing) {
      return " ".repeat(width);
    }
    ListValue items = ListValue.in(value);
    if (items != null) {
      return items.stream().map(this::apply).collect(Collectors.joining(", ", "[", "]"));
    }
    if (!(value instanceof Double number)) {
      throw new UserError(
          "A format is for numbers, but this is " + Kinds.phrase(value) + ".",
          "Leave out the colon and the format.");
    }
    String digits =
        switch (type) {
          case "f", "d" -> Numbers.fixed(number, precision);
          case "%" ->
              precision == AS_NEEDED ? Numbers.percent(number) : Numbers.percent(number, precision);
          case "e" -> Numbers.scientific(number, precision);
          default ->
              precision == AS_NEEDED
                  ? Numbers.plain(number)
                  : Numbers.significant(number, Math.max(1, precision));
        };
    String text =
        (signed && !digits.startsWith("-") ? "+" : "") + (grouped ? Numbers.group(digits) : digits);
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }
}

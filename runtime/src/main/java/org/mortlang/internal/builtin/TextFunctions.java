package org.mortlang.internal.builtin;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.call.ArgumentType;
import org.mortlang.internal.call.Builtin;
import org.mortlang.internal.call.Call;
import org.mortlang.internal.call.Parameter;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Texts;
import org.mortlang.internal.kind.Elementwise;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.kind.ValueKind;

/** Functions of a text, or of each text in a list. A missing cell stays missing. */
final class TextFunctions {
  private static final Parameter<Object> TEXT =
      Parameter.of("text", ArgumentType.ANY, "A text, or a list of texts.");
  private static final Parameter<String> PART =
      Parameter.of("part", ArgumentType.TEXT, "What to look for; case matters.");
  private static final List<ValueKind<?>> TEXTS =
      List.of(Kinds.TEXT, Kinds.LIST, Kinds.COLUMN, Kinds.MISSING);

  static final List<Builtin> ALL =
      List.of(
          change("trim", "The text without the spaces around it.", Texts::trim),
          change("lower", "The text in lower case.", text -> text.toLowerCase(Locale.ROOT)),
          change("upper", "The text in upper case.", text -> text.toUpperCase(Locale.ROOT)),
          Builtin.of(
                  "contains",
                  "Whether the text has this part.",
                  List.of(Kinds.TRUTH, Kinds.COLUMN, Kinds.MISSING),
                  TextFunctions::contains,
                  TEXT,
                  PART)
              .elementwise(TEXT),
          Builtin.of(
                  "number",
                  "The number that a text spells, such as \"1234.5\" or \"3%\"; a blank is"
                      + " missing.",
                  List.of(Kinds.NUMBER, Kinds.COLUMN, Kinds.SERIES, Kinds.GRID, Kinds.MISSING),
                  call -> Elementwise.onItems(call.get(TEXT), Texts::numbers),
                  TEXT)
              .elementwise(TEXT));

  private TextFunctions() {}

  private static Builtin change(String name, String help, UnaryOperator<String> change) {
    // A column of codes may hold numbers among its texts, and they have no case or spaces.
    return Builtin.of(
            name,
            help,
            TEXTS,
            call ->
                each(
                    call,
                    item ->
                        item instanceof Double && !(call.get(TEXT) instanceof Double)
                            ? item
                            : change.apply(text(call, item))),
            TEXT)
        .elementwise(TEXT);
  }

  private static Object contains(Call call) {
    String part = call.get(PART);
    return each(
        call,
        item ->
            (item instanceof Double number ? Numbers.exact(number) : text(call, item))
                .contains(part));
  }

  private static Object each(Call call, Function<Object, @Nullable Object> function) {
    Object given = call.get(TEXT);
    return Elementwise.onItems(
        given instanceof Numeric numbers ? numbers.cells() : given,
        items -> items.mapPresent(function));
  }

  private static String text(Call call, Object item) {
    if (item instanceof String text) {
      return text;
    }
    throw call.error(
        TEXT,
        "A text is needed here, but this is " + Kinds.phrase(item) + ".",
        "Give a text in quotes, or a column of texts such as m.sex.");
  }
}

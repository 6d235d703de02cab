package org.mortlang.internal.call;

import java.util.function.DoublePredicate;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.report.Kinds;
import org.mortlang.internal.valuation.PerPolicy;

/**
 * Arguments that are one number, or one for each policy. A bad number is an error at once, but a
 * bad item of a list waits for `value`, which reports all bad policies together.
 */
public final class Figures {
  private Figures() {}

  public static Type<PerPolicy> type(String name, String words, DoublePredicate allowed) {
    return new Type<>(
        words + ", or a column of them",
        value -> {
          if (value instanceof Double number) {
            return allowed.test(number) ? PerPolicy.of(name, number) : null;
          }
          Items items = Type.LIST.convert().apply(value);
          if (items == null
              || (items instanceof Column column && column.kind() == Column.Kind.TRUTHS)) {
            return null;
          }
          Column numbers =
              Column.of(
                  items instanceof Column column && column.kind() == Column.Kind.RANGE
                      ? column.kind()
                      : Column.Kind.NUMBERS,
                  items.size(),
                  i -> {
                    double number =
                        items instanceof Column column
                            ? column.get(i)
                            : items.item(i) instanceof Double item ? item : Double.NaN;
                    return allowed.test(number) ? number : Double.NaN;
                  });
          return new PerPolicy(
              name,
              numbers,
              true,
              value instanceof Series,
              i ->
                  new MortException(
                      "`%s` must be %s, but is %s."
                          .formatted(name, words, Kinds.phrase(items.item(i))),
                      "Correct such rows, or leave them out with where(…)."));
        });
  }

  public static Parameter<PerPolicy> option(
      String name, String words, DoublePredicate allowed, String help) {
    return Parameter.option(name, type(name, words, allowed), help);
  }

  public static Parameter<PerPolicy> any(String name, String help) {
    return option(name, "a number", number -> true, help);
  }

  public static Parameter<PerPolicy> age(String name, String help) {
    return option(
        name, "an age from 0 to " + Limits.AGE, age -> age >= 0 && age <= Limits.AGE, help);
  }

  public static Parameter<PerPolicy> years(String name, String help) {
    return option(
        name,
        "a number of years from 0 to " + Numbers.grouped(Limits.LIFETIME_YEARS),
        years -> years >= 0 && years <= Limits.LIFETIME_YEARS,
        help);
  }
}

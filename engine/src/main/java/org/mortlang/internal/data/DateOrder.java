package org.mortlang.internal.data;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mortlang.internal.core.UserError;

/** Puts dates in the order of time where they are written so that their texts would not be. */
public final class DateOrder {
  private DateOrder() {}

  /** Whether a value is a date as text, or a list of nothing but such dates and blanks. */
  public static boolean holdsDates(Object value) {
    if (value instanceof MixedList list) {
      return texts(list).findAny().isPresent()
          && IntStream.range(0, list.size())
              .allMatch(
                  row ->
                      DateParser.isBlank(list, row)
                          || (list.item(row) instanceof String text && holdsDates(text)));
    }
    return value instanceof String text && DateParser.looksLikeDate(text);
  }

  /** Whether all its texts start as "1960-12-31" does, so that they are in order as texts. */
  public static boolean isIso(Object dates) {
    if (dates instanceof MixedList list) {
      return texts(list).allMatch(DateOrder::isIso);
    }
    return dates instanceof String text
        && text.length() >= 10
        && text.charAt(4) == '-'
        && text.charAt(7) == '-'
        && Character.isDigit(text.charAt(9));
  }

  private static Stream<Object> texts(MixedList list) {
    return IntStream.range(0, list.size())
        .filter(row -> !DateParser.isBlank(list, row))
        .mapToObj(list::item);
  }

  /**
   * A date, or each of a list, as a number of days.
   *
   * @param other what it is compared with, whose dates may show whether the day comes first
   */
  public static Object days(Object dates, Object other) {
    ListValue list = asList(dates);
    DateParser parser = new DateParser(list, List.of(asList(other)), null);
    try {
      Column days = ExactTimes.ofRows(List.of(list), row -> (double) parser.get(row).toEpochDay());
      return dates instanceof ListValue ? days : days.item(0);
    } catch (DateParser.Ambiguous e) {
      throw new UserError(
          e.getMessage(),
          "Write the date as \"1960-12-31\", or compare year_of(…, order: \"dmy\").");
    }
  }

  /** The list itself, or its days if it holds dates that are plainly not in order as texts. */
  static ListValue sortable(ListValue list) {
    if (isIso(list) || !holdsDates(list)) {
      return list;
    }
    try {
      return (ListValue) days(list, list);
    } catch (UserError noDates) {
      return list;
    }
  }

  private static ListValue asList(Object dates) {
    return dates instanceof ListValue list ? list : ListValue.of(List.of(dates));
  }
}

package org.mortlang.internal.data;

import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Remembers which texts were dates in a spreadsheet. A date is an ordinary String to everything
 * else, so it is known by its identity: that goes with it through sorting, joining and indexing,
 * while an equal text that someone typed stays text.
 */
public final class DateText {
  /** One instance for each date that is still in use. */
  private static final Map<String, WeakReference<String>> DATES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private DateText() {}

  /** The text that stands for a date such as "1960-12-31" or "1960-12-31T08:30". */
  public static String of(String iso) {
    synchronized (DATES) {
      WeakReference<String> known = DATES.get(iso);
      String date = known == null ? null : known.get();
      if (date == null) {
        date = String.valueOf(iso.toCharArray());
        DATES.put(date, new WeakReference<>(date));
      }
      return date;
    }
  }

  @SuppressWarnings("ReferenceEquality")
  public static boolean isDate(String text) {
    WeakReference<String> known = text.indexOf('-') == 4 ? DATES.get(text) : null;
    return known != null && known.get() == text;
  }
}

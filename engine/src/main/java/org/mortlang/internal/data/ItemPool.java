package org.mortlang.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives each item of a long column a code, so that the column can be an array of ints. An item that
 * comes again gets its old code. Once there are very many, new texts are packed end to end instead,
 * so equal items may have different codes.
 */
public final class ItemPool {
  /** Enough for the dates of birth and of exit of any scheme. */
  private static final int MOST_REMEMBERED = 1 << 16;

  private final Map<Object, Integer> codes = new HashMap<>();

  /** By code, with null for a packed text; those at the end are left off. */
  private final List<@Nullable Object> items = new ArrayList<>();

  private final StringBuilder packed = new StringBuilder(0);
  private int[] ends = new int[0];
  private int size;

  /** A spreadsheet's date is not the same item as an equal text. */
  private record DateKey(String text) {}

  public int add(Object item) {
    if (item instanceof String text) {
      return DateText.isDate(text) ? remember(new DateKey(text), text) : addText(text);
    }
    return item instanceof Double || item instanceof Boolean ? remember(item, item) : keep(item);
  }

  /** Adds a text that is known to be no spreadsheet's date. */
  public int addText(String text) {
    if (codes.size() < MOST_REMEMBERED) {
      return remember(text, text);
    }
    Integer known = codes.get(text);
    if (known != null) {
      return known;
    }
    packed.append(text);
    return next();
  }

  private int remember(Object key, Object item) {
    Integer known = codes.get(key);
    if (known != null) {
      return known;
    }
    if (codes.size() < MOST_REMEMBERED) {
      codes.put(key, size);
    }
    return keep(item);
  }

  private int keep(Object item) {
    while (items.size() < size) {
      items.add(null);
    }
    items.add(item);
    return next();
  }

  private int next() {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, size + size / 2 + 8);
    }
    ends[size] = packed.length();
    return size++;
  }

  public Object get(int code) {
    Object item = code < items.size() ? items.get(code) : null;
    return item != null ? item : packed.substring(ends[code - 1], ends[code]);
  }

  /** The number of codes, which count from 0. */
  public int size() {
    return size;
  }
}

package org.mortlang.internal.data;

import java.util.Collection;
import java.util.Iterator;
import java.util.function.IntFunction;
import org.mortlang.internal.core.Limits;

/**
 * How much a value holds. A part counts as often as it occurs, since that is the work of going
 * through it.
 *
 * @param size in numbers; eight characters count as one
 * @param depth of lists and records within one another
 */
public record ValueSize(long size, int depth) {
  /** The size and depth of a list or a record with these parts. */
  static ValueSize around(Collection<?> parts) {
    Iterator<?> each = parts.iterator();
    return around(parts.size(), index -> each.next());
  }

  static ValueSize around(int count, IntFunction<Object> parts) {
    long size = 1;
    int depth = 0;
    for (int i = 0; i < count; i++) {
      Object part = parts.apply(i);
      size += sizeOf(part);
      if (part instanceof MixedList || part instanceof RecordValue) {
        depth =
            Math.max(
                depth,
                (part instanceof MixedList list ? list.bulk() : ((RecordValue) part).bulk()).depth);
      }
    }
    Limits.nesting(depth + 1);
    return new ValueSize(size, depth + 1);
  }

  public static long sizeOf(Object value) {
    if (value instanceof Double) {
      return 1;
    } else if (value instanceof String text) {
      return 1L + text.length() / 8;
    } else if (value instanceof Numeric numeric) {
      return Math.max(1, numeric.cells().size());
    } else if (value instanceof MixedList list) {
      return list.bulk().size;
    } else if (value instanceof RecordValue fields) {
      return fields.bulk().size;
    } else if (value instanceof Table table) {
      return around(table.columns().values()).size;
    }
    return value instanceof Paths paths ? Math.max(1, paths.held()) : 1;
  }
}

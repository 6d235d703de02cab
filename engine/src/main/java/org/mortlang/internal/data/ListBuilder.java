package org.mortlang.internal.data;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Gathers a list of a known length: as a column while it can be one, and as codes from then on. */
final class ListBuilder {
  private final int size;
  private int count;
  private double[] numbers;
  private @Nullable Class<?> type;
  private int @Nullable [] codes;
  private final ItemPool pool = new ItemPool();

  ListBuilder(int size) {
    this.size = size;
    this.numbers = new double[size];
  }

  /** Adds the next item; null is a missing cell. */
  void add(@Nullable Object given) {
    Object item = given instanceof Missing ? null : given;
    if (type == null && (item instanceof Double || item instanceof Boolean)) {
      type = item.getClass();
    }
    if (codes == null && item != null && item.getClass() != type) {
      codes = coded();
    }
    if (codes != null) {
      codes[count] = item == null ? CodedItems.MISSING : pool.add(item);
    } else if (item instanceof Boolean truth) {
      numbers[count] = truth ? 1 : 0;
    } else {
      numbers[count] = item == null ? Double.NaN : (Double) item;
    }
    count++;
  }

  private int[] coded() {
    Column column = column();
    int[] all = new int[size];
    for (int i = 0; i < count; i++) {
      Object item = column.itemOrNull(i);
      all[i] = item == null ? CodedItems.MISSING : pool.add(item);
    }
    numbers = new double[0];
    return all;
  }

  private Column column() {
    return Column.of(type == Boolean.class ? Column.Kind.TRUTHS : Column.Kind.NUMBERS, numbers);
  }

  ListValue build(IntFunction<String> places) {
    return codes == null ? column().placed(places) : new CodedItems(codes, pool, places).asList();
  }
}

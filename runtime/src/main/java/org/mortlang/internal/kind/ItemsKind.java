package org.mortlang.internal.kind;

import java.util.List;
import java.util.stream.Collectors;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.ListValue;

/** What a column and a list share: items that are counted from 1. */
abstract class ItemsKind<T extends ListValue> extends ValueKind<T> {
  private static final int MOST_INLINE = 100;
  private static final int MOST_IN_A_MESSAGE = 8;
  private static final int WIDEST_IN_A_MESSAGE = 60;

  ItemsKind(String name, Class<T> type) {
    super(name, type);
  }

  @Override
  final String inline(T items) {
    int rest = items.size() - MOST_INLINE;
    String end = rest > 0 ? ", … " + Numbers.grouped(rest) + " more]" : "]";
    return items.stream()
        .limit(MOST_INLINE)
        .map(Kinds::literal)
        .collect(Collectors.joining(", ", "[", end));
  }

  @Override
  final Object data(T items, Monitor monitor) {
    return items;
  }

  @Override
  final List<Object> elements(T items) {
    return Lookup.onDemand(items.size(), items::item);
  }

  @Override
  final Object select(T items, Object index) {
    int[] positions = Lookup.byPosition(index, items.size());
    return Lookup.isSeveral(index) ? items.select(positions) : items.item(positions[0]);
  }

  /** Whether a message has room for all the items. */
  static boolean fitInAMessage(ListValue items) {
    return items.size() <= MOST_IN_A_MESSAGE && Kinds.inline(items).length() <= WIDEST_IN_A_MESSAGE;
  }
}

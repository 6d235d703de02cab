package org.mortlang.internal.kind;

import java.util.List;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.report.Listing;
import org.mortlang.internal.report.Page;

/** A kind whose values fit one cell. */
abstract class SingleKind<T> extends ValueKind<T> {
  SingleKind(String name, Class<T> type) {
    super(name, type);
  }

  @Override
  final boolean printsInline(T value) {
    return true;
  }

  @Override
  final Page page(String name, T value, Monitor monitor) {
    return Page.of(name, Listing.of(Items.of(List.of(value))));
  }

  @Override
  final Object data(T value, Monitor monitor) {
    return value;
  }
}

package org.mortlang.internal.kind;

import java.util.List;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.ReportTable;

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
    return Page.of(name, ReportTable.of(ListValue.of(List.of(value))));
  }

  @Override
  final Object data(T value, Monitor monitor) {
    return value;
  }
}

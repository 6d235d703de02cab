package org.mortlang.internal.kind;

import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.report.Page;

/** A kind whose values only say what is to be worked out. Every output shows their one line. */
abstract class RecipeKind<T> extends ValueKind<T> {
  RecipeKind(String name, Class<T> type) {
    super(name, type);
  }

  @Override
  final boolean printsInline(T value) {
    return true;
  }

  @Override
  final Page page(String name, T value, Monitor monitor) {
    return Kinds.page(name, inline(value), monitor);
  }

  @Override
  final Object data(T value, Monitor monitor) {
    return inline(value);
  }
}

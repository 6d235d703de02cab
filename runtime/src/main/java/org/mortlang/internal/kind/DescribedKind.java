package org.mortlang.internal.kind;

import java.util.function.Function;

/** A recipe that has nothing but its name and its description. */
final class DescribedKind<T> extends RecipeKind<T> {
  private final Function<T, String> description;

  DescribedKind(String name, Class<T> type, Function<T, String> description) {
    super(name, type);
    this.description = description;
  }

  @Override
  String inline(T value) {
    return description.apply(value);
  }
}

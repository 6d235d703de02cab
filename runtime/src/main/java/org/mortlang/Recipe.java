package org.mortlang;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A description of work, with its options. Each method returns a changed copy, and the options are
 * checked when the work is done.
 *
 * @param <T> its own type
 */
public abstract sealed class Recipe<T extends Recipe<T>>
    permits Loading, Model, Contract, Valuation {
  final Map<String, Object> options;

  Recipe(Map<String, Object> options) {
    this.options = options;
  }

  abstract T with(Map<String, Object> others);

  abstract Value make(ValueOrigin workspace);

  /** Returns it with any option that the language has here, under the same name. */
  public final T option(String name, Object value) {
    Map<String, Object> others = new LinkedHashMap<>(options);
    others.put(name, Value.wrap(Conversions.toMort(value, name), null));
    return with(others);
  }
}

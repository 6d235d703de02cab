package org.mortlang.internal.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A record: values by name, in the order they were written. */
public record Fields(Map<String, Object> values) {
  public Fields {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }
}

package org.mortlang.internal.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A record: values by name, in the order they were written. */
public record RecordValue(Map<String, Object> values, ValueSize bulk) {
  public RecordValue(Map<String, Object> values) {
    this(
        Collections.unmodifiableMap(new LinkedHashMap<>(values)),
        ValueSize.around(values.values()));
  }

  /** A record with the same names and these values, in order. */
  public RecordValue with(List<?> others) {
    Map<String, Object> renewed = new LinkedHashMap<>();
    values.keySet().forEach(name -> renewed.put(name, others.get(renewed.size())));
    return new RecordValue(renewed);
  }
}

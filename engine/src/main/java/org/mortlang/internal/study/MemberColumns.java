package org.mortlang.internal.study;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.DateParser;
import org.mortlang.internal.data.ListValue;

/**
 * What a file says of its members. A list has one item for each of them, or a single one for all.
 *
 * @param born without it, the times are exact ages
 * @param issued when each policy began; its entry if not given
 * @param from the first day of the study, or an exact time
 * @param to the last day of the study, or an exact time
 * @param order which comes first in dates, if they leave it open
 */
public record MemberColumns(
    ListValue entry,
    ListValue exit,
    ListValue died,
    @Nullable ListValue born,
    @Nullable ListValue issued,
    @Nullable Column amount,
    Map<String, ListValue> factors,
    @Nullable ListValue from,
    @Nullable ListValue to,
    DateParser.@Nullable Order order) {
  /** Those that were given, by the names of their arguments. */
  Map<String, ListValue> times() {
    Map<String, @Nullable ListValue> all = new LinkedHashMap<>();
    all.put("entry", entry);
    all.put("exit", exit);
    all.put("born", born);
    all.put("issued", issued);
    Map<String, ListValue> given = new LinkedHashMap<>();
    all.forEach(
        (name, list) -> {
          if (list != null) {
            given.put(name, list);
          }
        });
    return given;
  }
}

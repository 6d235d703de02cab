package org.mortlang.internal.builtin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mortlang.internal.call.ArgumentType;
import org.mortlang.internal.call.Call;
import org.mortlang.internal.call.Parameter;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Grouping;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.kind.Kinds;

/** The option `by` of the statistics, which gives a table with one row a group. */
final class GroupedStatistics {
  static final Parameter<Object> BY =
      Parameter.option(
          "by",
          ArgumentType.ANY,
          "A record of lists with one entry a row, as in {sex: m.sex}. The result is then a table"
              + " with a row for each group, and `x` may be a record of columns.");

  private GroupedStatistics() {}

  static Table count(Call call, Parameter<Object> x) {
    Object counted = call.get(x);
    List<ListValue> lists = new ArrayList<>();
    columns(counted)
        .forEach(
            (name, value) ->
                lists.add(
                    Parameter.of(name, ArgumentType.LIST, "Give a list or a table.")
                        .convert(value, call.spanOf(x))));
    int rows = lists.isEmpty() ? 0 : lists.get(0).size();
    lists.forEach(list -> ListValue.requireSameSize(rows, list.size()));
    Grouping groups = grouping(call, counted, rows);
    return groups.table(Map.of(Series.UNNAMED, groups.sizes()));
  }

  /**
   * A statistic of each group.
   *
   * @param fewest the size below which a group has none
   */
  static Table summarise(
      Call call, Parameter<Object> x, ToDoubleFunction<double[]> statistic, int fewest) {
    Map<String, double[]> samples = new LinkedHashMap<>();
    columns(call.get(x))
        .forEach(
            (name, value) ->
                samples.put(
                    name,
                    Parameter.of(
                            name.equals(Series.UNNAMED) ? x.name() : name,
                            ArgumentType.COLUMN,
                            "With `by`, give one number a row.")
                        .convert(value, call.spanOf(x))
                        .numbers()));
    int rows = samples.values().stream().mapToInt(sample -> sample.length).findFirst().orElse(0);
    Grouping groups = grouping(call, call.get(x), rows);
    Map<String, Column> results = new LinkedHashMap<>();
    samples.forEach(
        (name, sample) -> {
          ListValue.requireSameSize(rows, sample.length);
          results.put(name, groups.summarise(sample, statistic, fewest));
        });
    return groups.table(results);
  }

  private static Map<String, ?> columns(Object value) {
    if (value instanceof Table table) {
      return table.columns();
    }
    return value instanceof RecordValue record ? record.values() : Map.of(Series.UNNAMED, value);
  }

  private static Grouping grouping(Call call, Object x, int rows) {
    Object by = call.get(BY);
    if (!(by instanceof Table || by instanceof RecordValue)) {
      throw call.error(
          BY,
          "`by` must be a record of lists, but is " + Kinds.phrase(by) + ".",
          "Name each key and give its column, as in `by: {sex: m.sex}`.");
    }
    Series.requireAligned(
        Stream.concat(columns(x).values().stream(), columns(by).values().stream()).toList());
    return Grouping.of(new RecordValue(new LinkedHashMap<>(columns(by))), rows);
  }
}

package org.mortlang.internal.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/**
 * Numbers by several dimensions, as statistical databases store them.
 *
 * @param dimensions the labels of each, in order; the last dimension changes fastest
 */
record DataCube(List<String> titles, Map<String, List<String>> dimensions) {
  /** How many numbers it has, if its rows stay within the limit of cells. */
  int size() {
    double size = dimensions.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    Limits.size(size * (dimensions.size() + 1), Limits.CELLS);
    return (int) size;
  }

  /** One row for each number, with its labels before it. */
  Sheet sheet(String file, List<@Nullable Object> values) {
    if (values.size() != size()) {
      throw new UserError(
          "%s has %s numbers, but its dimensions call for %s."
              .formatted(file, Numbers.grouped(values.size()), Numbers.grouped(size())),
          "Check that it was downloaded whole.");
    }
    List<@Nullable Object[]> rows = new ArrayList<>();
    titles.forEach(title -> rows.add(new Object[] {title}));
    rows.add(Stream.concat(dimensions.keySet().stream(), Stream.of("value")).toArray());
    int headings = rows.size();
    List<List<String>> labels = List.copyOf(dimensions.values());
    for (int i = 0; i < values.size(); i++) {
      @Nullable Object[] row = new Object[labels.size() + 1];
      for (int d = labels.size() - 1, rest = i; d >= 0; d--) {
        row[d] = labels.get(d).get(rest % labels.get(d).size());
        rest /= labels.get(d).size();
      }
      row[labels.size()] = values.get(i);
      rows.add(row);
    }
    return new Sheet(
        "",
        rows,
        Sheet.Style.CUBE,
        IntStream.range(0, rows.size())
            .map(row -> Math.max(0, row - headings + 1))
            .boxed()
            .toList());
  }
}

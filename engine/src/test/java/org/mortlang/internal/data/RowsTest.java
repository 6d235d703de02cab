package org.mortlang.internal.data;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingDouble;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** Sorting, grouping and joining, against the plain collections of Java. */
class RowsTest {
  private static ListValue texts(List<Integer> keys) {
    return ListValue.of(
        keys.size(), row -> keys.get(row) == 0 ? null : "k" + keys.get(row), RowPlaces.BY_POSITION);
  }

  private static Column numbers(List<Integer> keys) {
    return Column.of(
        Column.Kind.NUMBERS, keys.size(), row -> keys.get(row) == 0 ? Double.NaN : keys.get(row));
  }

  @Provide
  Arbitrary<List<Integer>> keys() {
    return Arbitraries.integers().between(0, 9).list().ofMaxSize(40);
  }

  @Property(seed = "1")
  void sortingIsStableWithMissingCellsLast(
      @ForAll("keys") List<Integer> keys, @ForAll boolean descending) {
    Comparator<Integer> byKey =
        Comparator.comparing(row -> descending ? -keys.get(row) : keys.get(row));
    int[] expected =
        IntStream.range(0, keys.size())
            .boxed()
            .sorted(
                Comparator.<Integer, Boolean>comparing(row -> keys.get(row) == 0)
                    .thenComparing(byKey))
            .mapToInt(row -> row)
            .toArray();
    for (ListValue list : List.of(texts(keys), numbers(keys))) {
      assertThat(Sorting.order(List.of(new Sorting.Key(list, descending)), keys.size()))
          .isEqualTo(expected);
    }
  }

  @Property(seed = "2")
  void groupsHoldEveryRowOnce(@ForAll("keys") List<Integer> keys) {
    Map<String, ListValue> by = new LinkedHashMap<>();
    by.put("text", texts(keys));
    by.put("odd", Column.of(Column.Kind.TRUTHS, keys.size(), row -> row % 2));
    Map<Integer, Double> expected =
        IntStream.range(0, keys.size())
            .boxed()
            .collect(
                groupingBy(
                    row -> 2 * ((keys.get(row) + 9) % 10) + row % 2,
                    TreeMap::new,
                    summingDouble(row -> row)));
    double[] rows = IntStream.range(0, keys.size()).asDoubleStream().toArray();
    assertThat(
            Grouping.of(by, keys.size())
                .summarise(rows, sample -> Arrays.stream(sample).sum(), 1)
                .stream())
        .containsExactlyElementsOf(expected.values());
  }

  @Property(seed = "3")
  void aJoinFindsEachRowsPartner(
      @ForAll("keys") List<Integer> keys, @ForAll("keys") List<Integer> others) {
    List<Integer> known = others.stream().distinct().toList();
    Table joined =
        Join.of(
            Table.of(Map.of("id", texts(keys))),
            Table.of(Map.of("id", texts(known), "number", numbers(known))),
            List.of("id"),
            Join.Unmatched.MISSING,
            warning -> {});
    Column expected = numbers(keys.stream().map(key -> known.contains(key) ? key : 0).toList());
    assertThat(((Column) joined.columns().get("number")).sameNumbers(expected)).isTrue();
  }

  @Test
  void aLongListKeepsItsTextsDatesAndNumbersApart() {
    String date = DateText.of("1960-01-01");
    List<Object> items = new ArrayList<>(List.of(1.0, date, "1960-01-01"));
    IntStream.range(0, 70_000).forEach(i -> items.add("Žofie " + i));
    items.addAll(List.of("", date, 2.5, "Žofie 69999", true));
    ListValue list = ListValue.of(items.size(), items::get, RowPlaces.BY_POSITION);
    assertThat(list.stream().toList()).isEqualTo(items);
    assertThat(list.stream().filter(item -> item instanceof String text && DateText.isDate(text)))
        .hasSize(2);
    assertThat(Grouping.of(Map.of("key", list), list.size()).count()).isEqualTo(items.size() - 3);
  }
}

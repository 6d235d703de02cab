package org.mortlang.internal.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/**
 * Named lists of one length.
 *
 * @param index the labels that rows go by, such as a life table's ages; without it, they are
 *     counted from 1
 * @param origin where the table was read, or empty
 */
public record Table(
    Map<String, ListValue> columns, @Nullable Labels index, String origin, Content content) {
  /**
   * What the rows are, for tables that can be written as formulas. A selection of rows keeps it.
   */
  public enum Content {
    GENERAL,
    CASH_FLOWS
  }

  public Table {
    columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
    Map.Entry<String, ListValue> first = null;
    for (Map.Entry<String, ListValue> column : columns.entrySet()) {
      if (first == null) {
        first = column;
      } else if (column.getValue().size() != first.getValue().size()) {
        throw new UserError(
            "The column `%s` has %s, but `%s` has %s."
                .formatted(
                    first.getKey(),
                    Words.count(first.getValue().size(), "item"),
                    column.getKey(),
                    column.getValue().size()),
            "All columns of a table have one length.");
      }
    }
  }

  public Table(Map<String, ListValue> columns, @Nullable Labels index, String origin) {
    this(columns, index, origin, Content.GENERAL);
  }

  public static Table of(Map<String, ListValue> columns) {
    return new Table(columns, null, "");
  }

  /**
   * The one heading that a name stands for, as a file may write it: "Date Of Birth", "DateOfBirth"
   * and "date-of-birth" all answer to date_of_birth.
   */
  public @Nullable String headingLike(String name) {
    List<String> alike = columns.keySet().stream().filter(name::equalsIgnoreCase).toList();
    if (alike.isEmpty()) {
      alike = columns.keySet().stream().filter(key -> letters(key).equals(letters(name))).toList();
    }
    return alike.size() == 1 ? alike.get(0) : null;
  }

  private static String letters(String text) {
    return text.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
  }

  public int size() {
    return columns.isEmpty() ? 0 : columns.values().iterator().next().size();
  }

  public Map<String, Object> row(int position) {
    Map<String, Object> row = new LinkedHashMap<>();
    columns.forEach((name, items) -> row.put(name, items.item(position)));
    return row;
  }

  public Table select(int[] positions) {
    Map<String, ListValue> selected = new LinkedHashMap<>();
    columns.forEach((name, items) -> selected.put(name, items.select(positions)));
    return new Table(selected, index == null ? null : index.select(positions), "", content);
  }
}

package org.mortlang.internal.cells;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;

/** JSON that is a list of flat records, which is how `write` saves a table. */
final class JsonRows {
  private JsonRows() {}

  static Sheet read(String file, String text) {
    Map<String, Integer> columns = new LinkedHashMap<>();
    List<@Nullable Object[]> rows = new ArrayList<>();
    try (JsonReader json = new JsonReader(new StringReader(text))) {
      json.setStrictness(Strictness.STRICT);
      json.beginArray();
      while (json.hasNext()) {
        @Nullable Object[] row = new Object[columns.size()];
        json.beginObject();
        while (json.hasNext()) {
          int column = columns.computeIfAbsent(json.nextName(), name -> columns.size());
          row = column < row.length ? row : Arrays.copyOf(row, column + 1);
          row[column] = cell(json);
        }
        json.endObject();
        rows.add(row);
      }
      json.endArray();
      if (json.peek() != JsonToken.END_DOCUMENT) {
        throw new IOException("More follows the list");
      }
    } catch (IOException | IllegalStateException | NumberFormatException e) {
      throw new UserError(
          "%s is not a JSON list of flat records, from record %s on."
              .formatted(file, rows.size() + 1),
          "Mort reads JSON such as [{\"age\": 60, \"qx\": 0.01}, …]; or save the table as CSV.");
    }
    rows.add(0, columns.keySet().toArray());
    return new Sheet("", rows, Sheet.Style.JSON, IntStream.range(0, rows.size()).boxed().toList());
  }

  private static @Nullable Object cell(JsonReader json) throws IOException {
    JsonToken token = json.peek();
    if (token == JsonToken.NULL) {
      json.nextNull();
      return null;
    }
    return switch (token) {
      case NUMBER -> json.nextDouble();
      case BOOLEAN -> json.nextBoolean();
      default -> json.nextString();
    };
  }
}

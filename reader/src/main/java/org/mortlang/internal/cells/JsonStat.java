package org.mortlang.internal.cells;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;

/** A JSON-stat dataset, which is what PX-Web and Eurostat answer a query with. */
final class JsonStat {
  private JsonStat() {}

  static boolean isOne(String text) {
    return text.stripLeading().startsWith("{") && text.contains("\"dimension\"");
  }

  static Sheet read(String file, String text) {
    try {
      JsonObject root = JsonParser.parseString(text).getAsJsonObject();
      // The first version wraps the dataset, and lists its dimensions among themselves.
      JsonObject dataset = root.has("dataset") ? root.getAsJsonObject("dataset") : root;
      JsonObject described = dataset.getAsJsonObject("dimension");
      Map<String, List<String>> dimensions = new LinkedHashMap<>();
      for (JsonElement id : (dataset.has("id") ? dataset : described).getAsJsonArray("id")) {
        JsonObject dimension = described.getAsJsonObject(id.getAsString());
        String name = text(dimension, "label", id.getAsString());
        dimensions.put(
            dimensions.containsKey(name) ? id.getAsString() : name,
            labels(dimension.getAsJsonObject("category")));
      }
      DataCube cube = new DataCube(List.of(text(dataset, "label", "")), dimensions);
      return cube.sheet(file, values(dataset.get("value"), cube.size()));
    } catch (UserError e) {
      throw e;
    } catch (RuntimeException e) {
      // Gson has no one exception for a part that is absent or of another type.
      throw new UserError(
          file + " is not a whole JSON-stat dataset.", "Download the table again, or as CSV.");
    }
  }

  private static String text(JsonObject object, String name, String fallback) {
    return object.has(name) ? object.get(name).getAsString() : fallback;
  }

  private static List<String> labels(JsonObject category) {
    JsonObject labels =
        category.has("label") ? category.getAsJsonObject("label") : new JsonObject();
    JsonElement index = category.get("index");
    List<String> codes;
    if (index == null) {
      codes = List.copyOf(labels.keySet());
    } else if (index.isJsonArray()) {
      codes = index.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
    } else {
      JsonObject positions = index.getAsJsonObject();
      codes =
          positions.keySet().stream()
              .sorted(Comparator.comparing(code -> positions.get(code).getAsInt()))
              .toList();
    }
    return codes.stream().map(code -> text(labels, code, code)).toList();
  }

  /** They are a list, or a record by position if many are missing. */
  private static List<@Nullable Object> values(@Nullable JsonElement given, int size) {
    if (requireNonNull(given).isJsonArray()) {
      return given.getAsJsonArray().asList().stream()
          .<@Nullable Object>map(JsonStat::value)
          .toList();
    }
    @Nullable Object[] values = new Object[size];
    given
        .getAsJsonObject()
        .asMap()
        .forEach((position, value) -> values[Integer.parseInt(position)] = value(value));
    return Arrays.<@Nullable Object>asList(values);
  }

  private static @Nullable Object value(JsonElement value) {
    if (value.isJsonNull()) {
      return null;
    }
    boolean number = value.getAsJsonPrimitive().isNumber() && Double.isFinite(value.getAsDouble());
    return number ? (Object) value.getAsDouble() : value.getAsString();
  }
}

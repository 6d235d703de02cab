package org.mortlang.internal.render;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.kind.Kinds;

/** Values as JSON: whole in a file, and in brief in the output of a run. */
public final class JsonFormat implements OutputFormat {
  private static final int BRIEF_ITEMS = 1_000;

  @Override
  public String ending() {
    return "json";
  }

  @Override
  public byte[] render(Request request) {
    request.refuseWorkbookOptions();
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      whole(json, request.value(), request.monitor());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return (text + "\n").getBytes(StandardCharsets.UTF_8);
  }

  private interface Nested {
    void write(Object value) throws IOException;
  }

  /** Numbers, text, truth values, records and short lists as they are; the rest by its type. */
  public static void brief(JsonWriter json, Object value) throws IOException {
    if (value instanceof ListValue items && items.size() > BRIEF_ITEMS) {
      json.beginObject()
          .name("type")
          .value(Kinds.of(value).name())
          .name("count")
          .value(items.size())
          .endObject();
    } else if (!plain(json, value, item -> brief(json, item))) {
      json.beginObject().name("type").value(Kinds.of(value).name()).endObject();
    }
  }

  private static void whole(JsonWriter json, Object value, Monitor monitor) throws IOException {
    monitor.checkCancelled();
    plain(json, Kinds.data(value, monitor), item -> whole(json, item, monitor));
  }

  /** Writes a value that JSON has a form for, and says whether it was one. */
  private static boolean plain(JsonWriter json, Object value, Nested nested) throws IOException {
    if (value instanceof Double number) {
      json.jsonValue(Numbers.exact(number));
    } else if (value instanceof String text) {
      json.value(text);
    } else if (value instanceof Boolean truth) {
      json.value(truth);
    } else if (value instanceof Missing) {
      json.nullValue();
    } else if (value instanceof ListValue items) {
      json.beginArray();
      for (int i = 0; i < items.size(); i++) {
        nested.write(items.item(i));
      }
      json.endArray();
    } else if (value instanceof RecordValue fields) {
      json.beginObject();
      for (Map.Entry<String, Object> field : fields.values().entrySet()) {
        json.name(field.getKey());
        nested.write(field.getValue());
      }
      json.endObject();
    } else {
      return false;
    }
    return true;
  }
}

package org.mortlang.internal.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.Mixed;
import org.mortlang.internal.data.Table;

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
    if (value instanceof Items items && items.size() > BRIEF_ITEMS) {
      json.beginObject()
          .name("type")
          .value(Kinds.of(value))
          .name("count")
          .value(items.size())
          .endObject();
    } else if (!plain(json, value, item -> brief(json, item))) {
      json.beginObject().name("type").value(Kinds.of(value)).endObject();
    }
  }

  private static void whole(JsonWriter json, Object value, Monitor monitor) throws IOException {
    monitor.checkCancelled();
    Nested nested = item -> whole(json, item, monitor);
    if (value instanceof Table table && table.index() == null) {
      nested.write(
          new Mixed(
              IntStream.range(0, table.size())
                  .<Object>mapToObj(row -> new Fields(table.row(row)))
                  .toList()));
    } else if (Kinds.isRecipe(value)) {
      json.value(Kinds.inline(value));
    } else if (!plain(json, value, nested)) {
      List<Listing> tables = Reports.page("", value, monitor).tables();
      Map<String, Object> byCaption = new LinkedHashMap<>();
      tables.forEach(
          table ->
              byCaption.put(
                  byCaption.containsKey(table.caption())
                      ? table.caption() + " " + (byCaption.size() + 1)
                      : table.caption(),
                  rows(table)));
      nested.write(tables.size() == 1 ? rows(tables.get(0)) : new Fields(byCaption));
    }
  }

  /** A table as a list of records, or facts as one record. */
  private static Object rows(Listing listing) {
    List<Object> rows = new ArrayList<>();
    Map<String, Object> facts = new LinkedHashMap<>();
    for (int row = 0; row < listing.height(); row++) {
      Map<String, Object> fields = new LinkedHashMap<>();
      for (Listing.Strip strip : listing.strips()) {
        fields.put(
            fields.containsKey(strip.heading())
                ? strip.heading() + " " + (fields.size() + 1)
                : strip.heading(),
            strip.items().item(row));
      }
      rows.add(new Fields(fields));
      if (listing.style() == Listing.Style.FACTS) {
        facts.put(
            listing.strips().get(0).items().item(row).toString(),
            listing.strips().get(1).items().item(row));
      }
    }
    return facts.isEmpty() ? new Mixed(rows) : new Fields(facts);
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
    } else if (value instanceof Items items) {
      json.beginArray();
      for (int i = 0; i < items.size(); i++) {
        nested.write(items.item(i));
      }
      json.endArray();
    } else if (value instanceof Fields fields) {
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

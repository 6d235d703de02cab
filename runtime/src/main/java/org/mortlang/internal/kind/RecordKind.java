package org.mortlang.internal.kind;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.report.Listing;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.Part;

/** Values by name. */
final class RecordKind extends ValueKind<Fields> {
  RecordKind() {
    super("record", Fields.class);
  }

  @Override
  String inline(Fields record) {
    return record.values().entrySet().stream()
        .map(field -> field.getKey() + ": " + Kinds.literal(field.getValue()))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  /** The single values as one table, then the rest under their names. */
  @Override
  Page page(String name, Fields record, Monitor monitor) {
    Map<String, Object> facts = new LinkedHashMap<>();
    List<Part> parts = new ArrayList<>();
    for (Map.Entry<String, Object> field : record.values().entrySet()) {
      if (Kinds.isSingle(field.getValue())) {
        facts.put(field.getKey(), field.getValue());
        continue;
      }
      for (Part part : Kinds.page(field.getKey(), field.getValue(), monitor).parts()) {
        parts.add(part instanceof Listing listing ? captioned(field.getKey(), listing) : part);
      }
    }
    if (!facts.isEmpty()) {
      parts.add(0, Listing.facts("", facts));
    }
    return new Page(name, "", List.copyOf(parts));
  }

  private static Listing captioned(String field, Listing listing) {
    String caption = listing.caption().isEmpty() ? field : field + ": " + listing.caption();
    return new Listing(caption, listing.style(), listing.strips());
  }

  @Override
  boolean printsInline(Fields record) {
    return record.values().values().stream().allMatch(Kinds::printsInline)
        && inline(record).length() <= Printer.LINE_WIDTH;
  }

  @Override
  void print(Fields record, Printer printer, Monitor monitor) {
    record.values().forEach(printer::entry);
  }

  @Override
  Object data(Fields record, Monitor monitor) {
    return record;
  }

  @Override
  Map<String, Supplier<Object>> fields(Fields record) {
    Map<String, Supplier<Object>> fields = super.fields(record);
    record.values().forEach((name, value) -> fields.put(name, () -> value));
    return fields;
  }

  @Override
  String indexHint() {
    return "Take a field by name, as in r.a or r[\"a\"].";
  }
}

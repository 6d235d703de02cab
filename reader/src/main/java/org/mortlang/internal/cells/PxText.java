package org.mortlang.internal.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/**
 * The PC-Axis (px) format of the PX-Web databases: statements such as {@code STUB="age","sex";},
 * and then {@code DATA=} with the numbers. Only its first language is read.
 */
final class PxText {
  private static final Pattern START = Pattern.compile("(CHARSET|AXIS-VERSION|CODEPAGE)\\s*=");
  private static final Pattern TOKEN = Pattern.compile("\"([^\"]*+)\"|[=;,]|[^\\s\"=;,]++");
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,30}(\\.\\d{0,30})?([eE][-+]?\\d\\d?)?");

  private final Map<String, List<String>> statements = new HashMap<>();
  private final Matcher token;

  private PxText(String text) {
    this.token = TOKEN.matcher(text);
  }

  static boolean isOne(String head) {
    return START.matcher(head).lookingAt();
  }

  static Sheet read(String file, String text) {
    PxText px = new PxText(text);
    for (String key = px.key(); !key.isEmpty() && !key.equals("DATA"); key = px.key()) {
      px.statements.put(key, px.texts());
    }
    if (px.statements.keySet().stream().anyMatch(key -> key.startsWith("KEYS("))) {
      throw new UserError(
          file + " is a px file that lists its numbers by KEYS, which Mort does not read.",
          "Download the table as CSV or xlsx.");
    }
    Map<String, List<String>> dimensions = new LinkedHashMap<>();
    for (String name : px.get("STUB", "HEADING")) {
      List<String> labels = px.get("VALUES(" + name + ")");
      if (labels.isEmpty()) {
        throw new UserError(
            "%s lists no VALUES for %s.".formatted(file, Words.quote(name)),
            "Check that it was downloaded whole.");
      }
      dimensions.put(name, labels);
    }
    List<String> titles = px.get("TITLE", "UNITS").stream().map(String::strip).toList();
    return new DataCube(List.of(String.join("; ", titles)), dimensions).sheet(file, px.data());
  }

  private List<String> get(String... keys) {
    return Stream.of(keys)
        .flatMap(key -> statements.getOrDefault(key, List.of()).stream())
        .toList();
  }

  /** What stands before the next equals sign, without quotes; empty at the end of the text. */
  private String key() {
    StringBuilder key = new StringBuilder();
    while (token.find() && !token.group().equals("=")) {
      key.append(content());
    }
    return key.toString();
  }

  /** The items of a statement. A long one is broken into several quoted pieces. */
  private List<String> texts() {
    List<String> texts = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    while (token.find() && !token.group().equals(";")) {
      if (token.group().equals(",")) {
        texts.add(text.toString());
        text.setLength(0);
      } else {
        text.append(content());
      }
    }
    texts.add(text.toString());
    return texts;
  }

  private List<@Nullable Object> data() {
    List<@Nullable Object> values = new ArrayList<>();
    while (!token.hitEnd() && token.find()) {
      String value = content();
      if (token.group().equals("\"-\"")) {
        values.add(0.0); // The format's sign for nil.
      } else if (value.matches("\\.+")) {
        values.add(null);
      } else if (!value.equals(",") && !value.equals(";")) {
        values.add(NUMBER.matcher(value).matches() ? (Object) Double.valueOf(value) : value);
      }
    }
    return values;
  }

  private String content() {
    return token.group(1) == null ? token.group() : token.group(1);
  }
}

package org.mortlang.internal.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mortlang.internal.call.ScriptException;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.host.DiskHost;
import org.mortlang.internal.interpreter.Interpreter;
import org.mortlang.internal.interpreter.ParameterOverrides;
import org.mortlang.internal.interpreter.Program;
import org.mortlang.internal.render.JsonFormat;

/**
 * Scripts whose comments say what must come out, as {@code --json} shows it.
 *
 * <pre>
 * name = expr    #= 1.25 ± 0.01      or "± 0.5%", or any JSON; without a tolerance, 1e-9 relative
 * name = expr    #&lt;= 3               or #&gt;=
 * #! error: REGEX                    also line:, output: and warning:, which may be "none"
 * </pre>
 */
class KnownAnswersTest {
  private static final Pattern EXPECTED =
      Pattern.compile("(?m)^(?:param )?(\\w+)\\s*=.*\\s#(=|<=|>=) (.+)$");
  private static final Pattern DIRECTIVE =
      Pattern.compile("(?m)^#! (error|line|warning|output): (.+)$");
  private static final Pattern MARKER = Pattern.compile("#(?:=|<=|>=|!)");

  @TempDir Path out;
  private final Map<String, List<String>> said =
      Map.of(
          "error", new ArrayList<>(),
          "line", new ArrayList<>(),
          "warning", new ArrayList<>(),
          "output", new ArrayList<>());

  static List<Named<Path>> cases() throws IOException {
    Path folder = Path.of("src/test/resources/known");
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".mort"))
          .sorted()
          .map(file -> Named.of(folder.relativize(file).toString(), file))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theAnswerIsAsKnown(Path script) throws IOException {
    String source = Files.readString(script);
    List<MatchResult> expected = EXPECTED.matcher(source).results().toList();
    List<MatchResult> directives = DIRECTIVE.matcher(source).results().toList();
    assertThat(MARKER.matcher(source).results().count())
        .as("expectations")
        .isPositive()
        .isEqualTo(expected.size() + directives.size());
    JsonObject values = run(script, source.contains("param out"));
    assertThat(said.get("error")).hasSize(source.contains("#! error") ? 1 : 0);
    for (MatchResult directive : directives) {
      check(directive.group(1), directive.group(2));
    }
    for (MatchResult each : expected) {
      check(each.group(1), values.get(each.group(1)), each.group(2), each.group(3));
    }
  }

  private JsonObject run(Path script, boolean writes) throws IOException {
    DiskHost host =
        new DiskHost() {
          @Override
          public void print(String line) {
            said.get("output").add(line);
          }

          @Override
          public void warn(String message, String place) {
            said.get("warning").add(message);
          }
        };
    Interpreter interpreter = new Interpreter(host, Map.of());
    try {
      interpreter.run(
          Program.read(script, host),
          ParameterOverrides.ofText(writes ? Map.of("out", out.toString()) : Map.of()));
    } catch (ScriptException e) {
      said.get("error").add(e.getMessage() + " " + e.hint());
      said.get("line").add(Integer.toString(e.span().line()));
    }
    StringWriter json = new StringWriter();
    JsonFormat.brief(new JsonWriter(json), new RecordValue(interpreter.values()));
    return JsonParser.parseString(json.toString()).getAsJsonObject();
  }

  private void check(String kind, String pattern) {
    if (pattern.equals("none")) {
      assertThat(said.get(kind)).isEmpty();
    } else if (kind.equals("line")) {
      assertThat(said.get(kind)).containsExactly(pattern);
    } else {
      assertThat(said.get(kind)).anyMatch(Pattern.compile("(?is)" + pattern).asPredicate());
    }
  }

  private static void check(String name, JsonElement got, String relation, String text) {
    if (relation.equals("<=")) {
      assertThat(got.getAsDouble()).as(name).isLessThanOrEqualTo(Double.parseDouble(text));
    } else if (relation.equals(">=")) {
      assertThat(got.getAsDouble()).as(name).isGreaterThanOrEqualTo(Double.parseDouble(text));
    } else {
      String[] parts = (text + "± 1e-7%").split("±", -1);
      compare(name, got, JsonParser.parseString(parts[0]), parts[1].strip());
    }
  }

  private static void compare(String name, JsonElement got, JsonElement want, String tolerance) {
    if (want.isJsonArray()) {
      assertThat(got.getAsJsonArray()).as(name).hasSameSizeAs(want.getAsJsonArray());
      for (int i = 0; i < want.getAsJsonArray().size(); i++) {
        compare(name, got.getAsJsonArray().get(i), want.getAsJsonArray().get(i), tolerance);
      }
    } else if (want.isJsonObject()) {
      want.getAsJsonObject()
          .asMap()
          .forEach((key, part) -> compare(name, got.getAsJsonObject().get(key), part, tolerance));
    } else if (want.isJsonPrimitive() && want.getAsJsonPrimitive().isNumber()) {
      double allowed = Double.parseDouble(tolerance.replace("%", ""));
      allowed *= tolerance.endsWith("%") ? Math.abs(want.getAsDouble()) / 100 : 1;
      assertThat(got.getAsDouble()).as(name).isCloseTo(want.getAsDouble(), within(allowed));
    } else {
      assertThat(got).as(name).isEqualTo(want);
    }
  }
}

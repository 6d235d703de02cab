package org.mortlang;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mortlang.internal.builtin.Library;
import org.mortlang.internal.core.Numbers;

/**
 * Rewrites a hint for a caller in Java. Hints are written once, for scripts, and show script syntax
 * in only a few forms.
 */
final class JavaHints {
  private static final String FALLBACK =
      "Check the arguments against the manual's page of built-ins.";

  /** Text in quotes comes first and is left alone, since it may be from the caller's own data. */
  private static final Pattern SYNTAX =
      Pattern.compile(
          String.join(
              "|",
              "\"[^\"]*\"",
              "(?:the option )?`(?:with )?(?<option>\\w+):(?: (?<value>[^`]+))?`",
              "\\b(?<function>[a-z]\\w*)\\((?<arguments>(?:[^()]++|\\((?:[^()]++|\\([^()]*\\))*\\))*)\\)",
              "\\{(?<record>[^{}]*)}",
              "(?<![\\w)])\\[(?<list>[^\\[\\]]*)]",
              "(?<from>\\d+)\\.\\.(?<to>\\d+)",
              "(?<percent>\\d+(?:\\.\\d+)?)%"));

  /** Statements, verbs, indices and the spelling of literals, for which Java has nothing alike. */
  private static final Pattern SCRIPT_ONLY =
      Pattern.compile(
          "`(?!mort |(?:with )?\\w+:)[a-z]+ [^`]*`|\\b\\w\\[|percent sign|the quotes|two dots");

  private static final Pattern NAME = Pattern.compile("\\b([a-z]\\w*): ");

  private JavaHints() {}

  static String of(String hint) {
    return SCRIPT_ONLY.matcher(hint).find() ? FALLBACK : rewritten(hint);
  }

  private static String rewritten(String text) {
    Matcher syntax = SYNTAX.matcher(text);
    return syntax.replaceAll(found -> Matcher.quoteReplacement(inJava(syntax)));
  }

  private static String inJava(Matcher found) {
    if (found.group("option") != null) {
      String value = Objects.requireNonNullElse(found.group("value"), "…");
      return "option(\"%s\", %s)".formatted(found.group("option"), rewritten(value));
    }
    if (found.group("function") != null && Library.find(found.group("function")) != null) {
      return call(found.group("function"), found.group("arguments"));
    }
    if (found.group("record") != null) {
      return map(found.group("record"));
    }
    if (found.group("list") != null) {
      return "List.of(" + rewritten(found.group("list")) + ")";
    }
    if (found.group("from") != null) {
      return "Value.range(%s, %s)".formatted(found.group("from"), found.group("to"));
    }
    if (found.group("percent") != null) {
      return Numbers.plain(Double.parseDouble(found.group("percent")) / 100);
    }
    return found.group();
  }

  /** A call of {@link Engine#call}. Arguments that are more than plain values are left out. */
  private static String call(String name, String arguments) {
    if (arguments.equals("…") || arguments.matches(".*[(<>].*")) {
      return "engine.call(\"%s\", …)".formatted(name);
    }
    Matcher named = NAME.matcher(arguments);
    int split = named.find() ? named.start() : arguments.length();
    String unnamed = arguments.substring(0, split).replaceFirst(", $", "");
    return "engine.call(\"%s\", List.of(%s), %s)"
        .formatted(name, rewritten(unnamed), map(arguments.substring(split)));
  }

  private static String map(String fields) {
    return "Map.of(" + rewritten(NAME.matcher(fields).replaceAll("\"$1\", ")) + ")";
  }
}

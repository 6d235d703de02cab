package org.mortlang.internal.excel.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * An argument of a function, as it stands in a formula.
 *
 * @param numeric whether it is a number, an array in braces or the result of arithmetic, and so
 *     cannot be an empty cell
 */
public record CallArgument(String text, boolean numeric) {
  /** The arguments of each call of a function. Commas or semicolons may stand between them. */
  public static List<List<CallArgument>> ofCalls(String formula, Predicate<String> function) {
    List<Token> tokens = FormulaLexer.tokens(formula);
    List<List<CallArgument>> calls = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      String word = tokens.get(i).text();
      if (tokens.get(i).kind() == Token.Kind.OPEN
          && function.test(word.substring(0, word.length() - 1))) {
        calls.add(arguments(tokens.subList(i + 1, tokens.size())));
      }
    }
    return calls;
  }

  private static List<CallArgument> arguments(List<Token> tokens) {
    List<CallArgument> arguments = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    boolean numeric = false;
    int depth = 0;
    for (Token token : tokens) {
      boolean closes = token.kind() == Token.Kind.CLOSE;
      if (depth == 0 && (closes || token.text().matches("[,;]"))) {
        arguments.add(new CallArgument(text.toString().strip(), numeric));
        if (closes) {
          break;
        }
        text.setLength(0);
        numeric = false;
        continue;
      }
      text.append(token.sheet()).append(token.text());
      numeric |= depth == 0 && token.text().matches("[-+*/^%{]|\\.?\\d[\\d.eE+-]*");
      depth += token.kind() == Token.Kind.OPEN ? 1 : 0;
      depth -= closes ? 1 : 0;
    }
    return arguments;
  }
}

package org.mortlang.internal.excel.formula;

import java.util.ArrayList;
import java.util.List;

/**
 * Splits a formula into tokens that add up to its text. It knows no function, so unlike POI's
 * parser it takes those that Excel has gained since, such as LET.
 */
final class FormulaLexer {
  private final String formula;
  private int at;

  private FormulaLexer(String formula) {
    this.formula = formula;
  }

  static List<Token> tokens(String formula) {
    FormulaLexer lexer = new FormulaLexer(formula);
    List<Token> tokens = new ArrayList<>();
    while (lexer.at < formula.length()) {
      tokens.add(lexer.next());
    }
    return tokens;
  }

  private char charAt(int position) {
    return position < formula.length() ? formula.charAt(position) : ' ';
  }

  private Token next() {
    String sheet = formula.substring(at, sheetEnd());
    at += sheet.length();
    int end = wordEnd(at);
    if (end > at || charAt(at) == '[') {
      return word(sheet, end);
    }
    return switch (charAt(at)) {
      case '"' -> take(Token.Kind.TEXT, sheet, quoteEnd(at));
      case '\'' -> take(Token.Kind.OTHER, sheet, quoteEnd(at));
      case '#' -> take(Token.Kind.OTHER, sheet, wordEnd(at + 1));
      case '(', '{' -> take(Token.Kind.OPEN, sheet, at + 1);
      case ')', '}' -> take(Token.Kind.CLOSE, sheet, at + 1);
      case ',' -> take(Token.Kind.COMMA, sheet, at + 1);
      case ':' -> take(Token.Kind.COLON, sheet, at + 1);
      default -> take(Token.Kind.OTHER, sheet, at + 1);
    };
  }

  private Token take(Token.Kind kind, String sheet, int end) {
    int start = at;
    at = Math.min(end, formula.length());
    return new Token(kind, sheet, formula.substring(start, at), null);
  }

  /** After the "!" of a sheet's name that starts here; here if none does. */
  private int sheetEnd() {
    int end;
    if (charAt(at) == '\'') {
      end = quoteEnd(at);
    } else {
      end = wordEnd(charAt(at) == '[' ? bracketEnd(at) : at);
      if (end > at && charAt(end) == ':' && !isCell(formula.substring(at, end))) {
        end = wordEnd(end + 1);
      }
    }
    return charAt(end) == '!' ? end + 1 : at;
  }

  private static boolean isCell(String word) {
    Reference.Corner corner = Reference.Corner.parse(word);
    return corner != null && corner.isCell();
  }

  private Token word(String sheet, int end) {
    if (charAt(end) == '(') {
      return take(Token.Kind.OPEN, sheet, end + 1);
    }
    if (charAt(end) == '[') {
      return take(Token.Kind.TABLE, sheet, bracketEnd(end));
    }
    Reference.Corner first = Reference.Corner.parse(formula.substring(at, end));
    if (first != null && charAt(end) == ':') {
      int lastEnd = wordEnd(end + 1);
      Reference.Corner last = Reference.Corner.parse(formula.substring(end + 1, lastEnd));
      if (last != null && last.isLike(first) && "([!".indexOf(charAt(lastEnd)) < 0) {
        return reference(sheet, new Reference(first, last), lastEnd);
      }
    }
    if (first != null && first.isCell()) {
      return reference(sheet, new Reference(first, first), end);
    }
    if (!Character.isDigit(charAt(at)) && charAt(at) != '.') {
      return take(Token.Kind.NAME, sheet, end);
    }
    boolean exponent = "eE".indexOf(charAt(end - 1)) >= 0 && "+-".indexOf(charAt(end)) >= 0;
    return take(Token.Kind.NUMBER, sheet, exponent ? wordEnd(end + 1) : end);
  }

  private Token reference(String sheet, Reference reference, int end) {
    String text = formula.substring(at, end);
    at = end;
    return new Token(Token.Kind.REFERENCE, sheet, text, reference);
  }

  private int wordEnd(int start) {
    int end = start;
    while (isInWord(charAt(end))) {
      end++;
    }
    return end;
  }

  private static boolean isInWord(char c) {
    return c > 127 || Character.isLetterOrDigit(c) || "$_.\\?".indexOf(c) >= 0;
  }

  /** A doubled quote stands for itself. */
  private int quoteEnd(int start) {
    char quote = charAt(start);
    int end = start;
    do {
      end = formula.indexOf(quote, end + 1) + 1;
    } while (end > 0 && charAt(end) == quote);
    return end == 0 ? formula.length() : end;
  }

  /** An apostrophe takes the meaning from the sign after it. */
  private int bracketEnd(int start) {
    int depth = 0;
    for (int end = start; end < formula.length(); end++) {
      char c = charAt(end);
      if (c == '\'') {
        end++;
      } else if (c == '[') {
        depth++;
      } else if (c == ']' && --depth == 0) {
        return end + 1;
      }
    }
    return formula.length();
  }
}

package org.mortlang.internal.excel.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.mortlang.internal.cells.Area;

/** Tells which cells a formula may read. It can name too many, and never too few. */
public final class Precedents {
  private static final List<Input> UNKNOWN = List.of(new Input.Fixed(SheetRange.UNKNOWN));
  private static final int MOST_NESTED_NAMES = 64;
  private static final int MOST_REFERENCES = 10_000;
  private static final String VARIABLE = "_xlpm.";

  private final Map<String, Integer> sheets = new HashMap<>();
  private final Map<String, ExcelTable> tables = new HashMap<>();
  private final Map<NameUse, String> definitions;
  private final Map<Use, List<Input>> known = new HashMap<>();
  private final Deque<NameUse> open = new ArrayDeque<>();

  /**
   * A defined name.
   *
   * @param scope the position of its sheet, or −1 for the whole workbook
   */
  public record NameUse(String text, int scope) {
    public NameUse {
      text = lower(text);
    }
  }

  private record Use(NameUse name, int sheet) {}

  /** A pair of brackets that is being read, with the inputs of each argument so far. */
  private static final class FunctionCall {
    final Token opening;
    final int start;
    final List<Set<Input>> arguments = new ArrayList<>(2);
    Set<Input> argument = new LinkedHashSet<>();
    boolean spans;

    FunctionCall(Token opening, int start) {
      this.opening = opening;
      this.start = start;
    }

    void endArgument() {
      arguments.add(
          spans ? Set.of(new Input.Computed(Input.Reach.BETWEEN, argument, List.of())) : argument);
      argument = new LinkedHashSet<>();
      spans = false;
    }
  }

  public Precedents(
      List<String> sheets, Map<NameUse, String> definitions, List<ExcelTable> tables) {
    sheets.forEach(name -> this.sheets.put(lower(name), sheets.indexOf(name)));
    tables.forEach(table -> this.tables.put(lower(table.name()), table));
    this.definitions = definitions;
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  /** The inputs of a formula as it is written in this cell. */
  public List<Input> of(String formula, int sheet, int row, int column) {
    List<Token> tokens = FormulaLexer.tokens(formula);
    Deque<FunctionCall> calls = new ArrayDeque<>();
    FunctionCall call = new FunctionCall(new Token(Token.Kind.OPEN, "", "(", null), 0);
    List<Input> seen = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      List<Input> found = List.of();
      switch (token.kind()) {
        case OPEN -> {
          calls.push(call);
          call = new FunctionCall(token, i + 1);
        }
        case CLOSE -> {
          if (calls.isEmpty()) {
            return UNKNOWN;
          }
          found = close(call, tokens.subList(call.start, i), sheet);
          call = calls.pop();
        }
        case COMMA -> call.endArgument();
        case COLON -> call.spans = true;
        case REFERENCE, TABLE, NAME -> {
          if (token.text().startsWith(VARIABLE)) {
            // A variable of LET can stand for any reference before it.
            found = seen;
          } else {
            found = operand(token, sheet, row, column);
            seen.addAll(found);
          }
        }
        default -> {}
      }
      call.argument.addAll(found);
      if (!found.isEmpty() && Input.size(call.argument) > MOST_REFERENCES) {
        return UNKNOWN;
      }
    }
    List<Input> inputs = close(call, tokens, sheet);
    // The arguments of a LAMBDA come later, so how far it reaches from them cannot be told here.
    boolean reaches =
        formula.contains("LAMBDA(") && inputs.stream().anyMatch(Input.Computed.class::isInstance);
    return reaches || !calls.isEmpty() ? UNKNOWN : inputs;
  }

  private List<Input> close(FunctionCall call, List<Token> inside, int sheet) {
    call.endArgument();
    List<Set<Input>> arguments = call.arguments;
    List<Input> inputs = new ArrayList<>();
    arguments.forEach(inputs::addAll);
    String text = call.opening.text();
    String function = lower(text.substring(0, text.length() - 1));
    switch (function) {
      case "" -> {}
      case "offset" ->
          inputs.add(new Input.Computed(Input.Reach.WHOLE_SHEET, arguments.get(0), List.of()));
      case "sumif", "averageif" -> {
        if (arguments.size() == 3) {
          inputs.add(
              new Input.Computed(Input.Reach.SAME_SHAPE, arguments.get(2), arguments.get(0)));
        }
      }
      case "lookup" -> {
        if (arguments.size() == 3) {
          inputs.add(
              new Input.Computed(Input.Reach.SAME_LENGTH, arguments.get(2), arguments.get(1)));
        }
      }
      case "indirect" -> inputs.addAll(indirect(inside, sheet));
      case "evaluate" -> inputs.addAll(UNKNOWN);
      default -> inputs.addAll(named(function, call.opening.sheetName(), sheet));
    }
    return inputs;
  }

  private List<Input> indirect(List<Token> argument, int sheet) {
    Token first = argument.isEmpty() ? null : argument.get(0);
    if (first == null || first.kind() != Token.Kind.TEXT || first.text().length() < 2) {
      return UNKNOWN;
    }
    String text = first.text().substring(1, first.text().length() - 1);
    Area area = argument.size() == 1 ? Area.parse(text) : null;
    if (area != null) {
      return sheetsOf(area.sheet(), sheet)
          .<Input>mapToObj(on -> new Input.Fixed(SheetRange.of(on, area)))
          .toList();
    }
    if (!text.contains("!")) {
      return UNKNOWN;
    }
    return sheetsOf(FormulaTexts.firstSheet(text), sheet)
        .<Input>mapToObj(on -> new Input.Fixed(SheetRange.whole(on)))
        .toList();
  }

  private List<Input> operand(Token token, int sheet, int row, int column) {
    Reference reference = token.reference();
    if (reference != null) {
      Reference inA1 = reference.moved(-row, -column);
      if (token.sheet().isEmpty()) {
        return List.of(new Input.Relative(sheet, inA1));
      }
      return sheetsOf(token.sheetName(), sheet)
          .<Input>mapToObj(on -> new Input.Relative(on, inA1))
          .toList();
    }
    int bracket = token.text().indexOf('[');
    String name = lower(bracket < 0 ? token.text() : token.text().substring(0, bracket));
    ExcelTable table = tables.get(name);
    if (table != null) {
      return List.of(new Input.Structured(table, token.text().substring(Math.max(0, bracket))));
    }
    return bracket == 0 ? UNKNOWN : named(name, token.sheetName(), sheet);
  }

  /** No sheet of another workbook is among them, as no name of a sheet has a bracket. */
  private IntStream sheetsOf(String names, int own) {
    if (names.isEmpty()) {
      return IntStream.of(own);
    }
    String key = lower(names.startsWith("[0]") ? names.substring(3) : names);
    int colon = key.indexOf(':');
    Integer first = sheets.get(colon < 0 ? key : key.substring(0, colon));
    Integer last = sheets.get(key.substring(colon + 1));
    if (last == null) {
      return IntStream.empty();
    }
    if (first == null) {
      // In name:Sheet!B2 the first word is no sheet, and the block starts wherever it points.
      return key.startsWith("[") ? IntStream.empty() : IntStream.of(SheetRange.UNKNOWN.sheet());
    }
    return IntStream.rangeClosed(Math.min(first, last), Math.max(first, last));
  }

  private List<Input> named(String text, String qualifier, int sheet) {
    if (definitions.isEmpty() || (qualifier.startsWith("[") && !qualifier.startsWith("[0]"))) {
      return List.of();
    }
    int scope = qualifier.isEmpty() ? sheet : sheets.getOrDefault(lower(qualifier), -1);
    NameUse local = new NameUse(text, scope);
    NameUse name = definitions.containsKey(local) ? local : new NameUse(text, -1);
    String formula = definitions.get(name);
    if (formula == null || name.equals(open.peek())) {
      return List.of();
    }
    if (open.contains(name) || open.size() > MOST_NESTED_NAMES) {
      return UNKNOWN;
    }
    Use use = new Use(name, sheet);
    List<Input> inputs = known.get(use);
    if (inputs == null) {
      open.push(name);
      inputs = of(formula, name.scope < 0 ? sheet : name.scope, 0, 0);
      open.pop();
      known.put(use, inputs);
    }
    return inputs;
  }
}

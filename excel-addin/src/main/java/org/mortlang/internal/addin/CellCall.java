package org.mortlang.internal.addin;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mortlang.internal.addin.CellFunction.Argument;
import org.mortlang.internal.builtin.Library;
import org.mortlang.internal.call.Invocable;
import org.mortlang.internal.call.Signature;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.data.Sequences;
import org.mortlang.internal.interpreter.Program;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.model.ModelFit;

/** One call of a cell function, put in terms of the built-ins. */
final class CellCall {
  /** A number of years below this counts ahead, and one above is a calendar year. */
  private static final int EARLIEST_YEAR = 1_000;

  private final CellFunction function;
  private final List<CellRange> arguments;
  private final FormulaSession workings;

  /** Those that no built-in has taken yet. */
  private final Map<String, Object> options = new LinkedHashMap<>();

  CellCall(CellFunction function, List<CellRange> arguments, FormulaSession workings) {
    this.function = function;
    this.arguments = arguments;
    this.workings = workings;
  }

  CellRange calculate() {
    for (Argument argument : function.arguments) {
      if (argument.need == CellFunction.Need.REQUIRED && given(argument).isEmpty()) {
        throw new UserError("The argument `" + argument.title + "` is empty.", argument.help);
      }
      if (argument.title.equals("options") && !given(argument).isEmpty()) {
        String text =
            given(argument)
                .text()
                .lines()
                .filter(line -> !line.isBlank())
                .collect(Collectors.joining(",\n"));
        if (!(workings.evaluate("{" + text + "\n}") instanceof RecordValue fields)) {
          throw new UserError("The options are not names with values.", argument.help);
        }
        options.putAll(fields.values());
      }
    }
    return switch (function) {
      case QX, QXT -> each("qx", Map.of(), basis(Argument.BASIS));
      case SURVIVAL -> each("survival", Map.of(), basis(Argument.BASIS));
      case LIFETABLE -> each("life_table", Map.of(), basis(Argument.BASIS));
      case EXPECTANCY -> value(workings.call("life_expectancy", Map.of()));
      case ANNUITY -> value(workings.call("annuity", take("annuity")));
      case INSURANCE -> value(workings.call("insurance", take("insurance")));
      case PREMIUM -> value(premium());
      case FIT -> Spill.of(fit(), workings);
      case FORECAST -> forecast();
      case EVAL -> Spill.of(workings.once(List.of(function, arguments), this::evaluate), workings);
    };
  }

  private CellRange given(Argument argument) {
    int position = function.arguments.indexOf(argument);
    return position >= 0 && position < arguments.size() ? arguments.get(position) : CellRange.EMPTY;
  }

  private static Signature signature(String builtin) {
    return ((Invocable) Library.named(builtin)).signature();
  }

  /** Takes the options that a built-in knows. */
  private Map<String, Object> take(String builtin) {
    return take(signature(builtin)::takes);
  }

  private Map<String, Object> take(Predicate<String> wanted) {
    Map<String, Object> taken = new LinkedHashMap<>(options);
    taken.keySet().removeIf(wanted.negate());
    options.keySet().removeAll(taken.keySet());
    return taken;
  }

  /** Gives `load` all options that are left, once it is sure that it knows them. */
  private Object basis(Argument argument, String... others) {
    CellRange cells = given(argument);
    boolean range = cells.width() > 1;
    for (String name : options.keySet()) {
      if (!range || !signature("load").takes(name)) {
        List<String> known =
            Stream.concat(Stream.of(others), Stream.of("load").filter(load -> range))
                .flatMap(builtin -> signature(builtin).slots().stream().map(Signature.Slot::name))
                .toList();
        throw new UserError(
            "MORT." + function + " has no option `" + name + "` here.",
            Words.suggest(name, known, Argument.TERMS.help));
      }
    }
    if (range) {
      return load(cells, "the range", options);
    }
    return cells.at(0, 0) instanceof String && (cells.isOneCell() || argument == Argument.BASIS)
        ? workings.evaluate(cells.text())
        : cells.values("`" + argument.title + "`");
  }

  private Object load(CellRange cells, String name, Map<String, Object> how) {
    return workings.once(
        List.of(cells, name, Kinds.inline(new RecordValue(how))),
        () -> workings.call("load", how, cells.cells(name)));
  }

  private Object premium() {
    Map<String, Object> paying =
        take(
            name ->
                options.containsKey("contract")
                    ? signature("premium").takes(name)
                    : name.equals("per_year") || name.equals("expenses"));
    if (!paying.containsKey("contract")) {
      paying.put("contract", workings.call("insurance", take("insurance")));
    }
    return workings.call("premium", paying);
  }

  private CellRange value(Object contract) {
    // Both `value` and `load` have a `by`, and only the latter's is a text.
    Map<String, Object> terms =
        take(
            name ->
                signature("value").takes(name)
                    && !(name.equals("by") && options.get(name) instanceof String));
    String own =
        switch (function) {
          case PREMIUM -> "premium";
          case INSURANCE -> "insurance";
          default -> "annuity";
        };
    return each("value", terms, contract, basis(Argument.BASIS, own, "value"));
  }

  /** Calls a built-in once for each cell of the arguments that are numbers. */
  private CellRange each(String builtin, Map<String, Object> fixed, Object... operands) {
    List<Argument> numbers =
        Stream.of(Argument.AGE, Argument.T, Argument.YEAR, Argument.INTEREST)
            .filter(argument -> !given(argument).isEmpty())
            .toList();
    for (Argument argument : numbers) {
      if (fixed.containsKey(argument.title)) {
        throw new UserError(
            "`" + argument.title + "` is given twice.", "Leave it out of the options.");
      }
    }
    BiFunction<Integer, Integer, Object> one =
        (row, column) -> {
          Map<String, Object> all = new LinkedHashMap<>(fixed);
          for (Argument argument : numbers) {
            Object cell = given(argument).at(row, column);
            all.put(
                argument.title,
                cell.equals("") ? new Missing("an empty cell of `" + argument.title + "`") : cell);
          }
          return workings.call(builtin, all, operands);
        };
    int height = extent(numbers, CellRange::height);
    int width = extent(numbers, CellRange::width);
    if (height == 1 && width == 1) {
      return Spill.of(present(one.apply(0, 0)), workings);
    }
    return Spill.sized(
        height,
        width,
        (row, column) -> {
          Object result = present(one.apply(row, column));
          if (!Kinds.isSingle(result)) {
            throw new UserError(
                "Each result is " + Kinds.phrase(result) + ", and cannot stand in one cell.",
                "Give single cells for the age, the year and the interest.");
          }
          return result;
        });
  }

  /** An empty cell would count as 0 in the formulas that use it. */
  private static Object present(Object result) {
    if (result instanceof Missing missing) {
      throw missing.error();
    }
    return result;
  }

  private int extent(List<Argument> numbers, ToIntFunction<CellRange> side) {
    int[] sizes =
        numbers.stream()
            .map(this::given)
            .mapToInt(side)
            .filter(size -> size > 1)
            .distinct()
            .toArray();
    if (sizes.length > 1) {
      throw new UserError(
          "The ranges of numbers differ in size.",
          "Give ranges of one shape, or a column and a row.");
    }
    return sizes.length == 0 ? 1 : sizes[0];
  }

  private Object fit() {
    return workings.once(
        List.of(given(Argument.MODEL), given(Argument.DATA), given(Argument.FITTING)),
        () -> {
          Map<String, Object> how = take("fit");
          return workings.call(
              "fit",
              how,
              workings.evaluate(given(Argument.MODEL).text()),
              basis(Argument.DATA, "fit"));
        });
  }

  private CellRange forecast() {
    if (!(fit() instanceof ModelFit fit)) {
      throw new UserError(
          "Only one model over time can be forecast.",
          "Choose one such as \"lee_carter\" or \"cbd\".");
    }
    CellRange cells = given(Argument.YEARS);
    Object years =
        cells.at(0, 0) instanceof String && cells.isOneCell()
            ? workings.evaluate(cells.text())
            : cells.values("`years`");
    if (years instanceof Double number) {
      if (!Numbers.isWhole(number) || number < 1) {
        throw new UserError("`years` must be a whole number above 0.", Argument.YEARS.help);
      }
      double last = fit.years().known().last();
      years =
          number < EARLIEST_YEAR
              ? Sequences.range(last + 1, last + number, 1, workings)
              : Column.of(number);
    }
    CellRange grid =
        Spill.of(workings.call("qx", Map.of(), fit, Column.range(fit.ages()), years), workings);
    // The title says what the numbers are, so that the result can be the basis of other formulas.
    return CellRange.build(
        grid.height() + 1,
        grid.width(),
        (row, column) -> {
          if (row > 0) {
            return grid.at(row - 1, column);
          }
          return column == 0 ? "qx" : "";
        });
  }

  private Object evaluate() {
    String code = given(Argument.CODE).text();
    Program program = workings.parse(code);
    Map<String, Object> names = new HashMap<>();
    for (int i = 1; i < arguments.size(); i += 2) {
      if (i + 1 == arguments.size() && arguments.get(i).isEmpty()) {
        break;
      }
      String name = arguments.get(i).text().strip();
      if (i + 1 == arguments.size()
          || !name.matches("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*")
          || names.containsKey(name)) {
        throw new UserError(
            "Argument " + (i + 1) + " must be a new name, with its value after it.",
            "Write it as in MORT.EVAL(\"2 * x\", \"x\", A1).");
      }
      CellRange cells = arguments.get(i + 1);
      String called = "the range `" + name + "`";
      boolean loadedByCode = Pattern.compile("\\bload\\s+" + name + "\\b").matcher(code).find();
      if (loadedByCode) {
        names.put(name, cells.cells(called));
      } else if (cells.height() > 1 && cells.width() > 1) {
        names.put(name, load(cells, called, Map.of()));
      } else {
        names.put(name, cells.values("`" + name + "`"));
      }
    }
    return present(workings.run(program, names));
  }
}

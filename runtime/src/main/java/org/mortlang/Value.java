package org.mortlang;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.kind.Kinds;

/**
 * Any value of the language. Asking it for what it is not, such as a text for a number, is a {@link
 * MortException}; so is asking for a number that is missing, and NaN never comes out.
 */
public sealed class Value permits Basis {
  final Object raw;
  private final @Nullable ValueOrigin origin;

  Value(Object raw, @Nullable ValueOrigin origin) {
    this.raw = raw;
    this.origin = origin;
  }

  static Value wrap(Object raw, @Nullable ValueOrigin origin) {
    if (Kinds.FIT.holds(raw)) {
      return new Fit(raw, origin);
    }
    return Kinds.BASIS.holds(raw) ? new Basis(raw, origin) : new Value(raw, origin);
  }

  ValueOrigin workspace() {
    return origin == null ? ValueOrigin.sandbox() : origin;
  }

  /**
   * Returns a copy of a Java value. That may be a {@link Number}, a text, a {@link Boolean}, a
   * {@link java.time.LocalDate} (as ISO text), an array or a collection (a list), a {@link Map} (a
   * record), a {@link HostFunction}, a {@link java.util.function.DoubleUnaryOperator}, a {@link
   * Contract}, a {@link Model} or a value. Null and NaN are missing; an infinite number is refused.
   */
  public static Value of(@Nullable Object value) {
    return value instanceof Value own ? own : wrap(Conversions.toMort(value, "value"), null);
  }

  /** Returns the whole numbers {@code first..last}, with both ends. */
  public static Value range(int first, int last) {
    return ValueOrigin.sandbox().builtin("range", List.of(first, last), Map.of());
  }

  /** Returns numbers labelled by age or year. */
  public static Value series(double[] labels, double[] values) {
    return ValueOrigin.sandbox().builtin("series", List.of(labels, values), Map.of());
  }

  /** Returns a table of arrays or lists of one length, in the map's order. */
  public static Value table(Map<String, ?> columns) {
    return wrap(Engine.silent().builtin("table", List.of(columns), Map.of()).raw, null);
  }

  /** Returns its kind as the JSON output names it, such as "number", "column", "table" or "fit". */
  public String kind() {
    return Kinds.of(raw).name();
  }

  /** Returns whether it is a cell without data. */
  public boolean isMissing() {
    return raw instanceof Missing;
  }

  /** Returns a number. */
  public double asNumber() {
    return as(Double.class, "a number");
  }

  /** Returns a text. */
  public String asText() {
    return as(String.class, "a text");
  }

  /** Returns a truth value. */
  public boolean asBoolean() {
    return as(Boolean.class, "a truth value");
  }

  /** Returns a copy of the numbers of a column or a series, or of a grid age by age. */
  public double[] asNumbers() {
    return MortException.translating(as(Numeric.class, "a column of numbers").cells()::numbers)
        .clone();
  }

  /** Returns the items of a list, the values of a series or the rows of a table, counted from 0. */
  public List<Value> asList() {
    List<Object> elements = Kinds.elements(raw);
    if (elements == null) {
      throw isNot("a list");
    }
    return new AbstractList<>() {
      @Override
      public Value get(int index) {
        return wrap(elements.get(index), origin);
      }

      @Override
      public int size() {
        return elements.size();
      }
    };
  }

  /** Returns a basis. */
  public Basis asBasis() {
    if (this instanceof Basis basis) {
      return basis;
    }
    throw isNot("a basis");
  }

  /** Returns a fit. */
  public Fit asFit() {
    if (this instanceof Fit fit) {
      return fit;
    }
    throw isNot("a fit");
  }

  /** Returns the names that {@link #get} knows: a record's or a fit's fields, a table's columns. */
  public Set<String> fields() {
    return Collections.unmodifiableSet(Kinds.fields(raw).keySet());
  }

  /** Returns what a script writes as {@code x.name}. */
  public Value get(String name) {
    return wrap(MortException.translating(() -> Kinds.field(raw, name)), origin);
  }

  /**
   * Returns what a script writes as {@code x[i]} or {@code x[age, year]}: a series goes by label,
   * and a list counts from 1.
   */
  public Value at(double... indices) {
    List<Object> all = Arrays.stream(indices).<Object>mapToObj(Double::valueOf).toList();
    return wrap(MortException.translating(() -> Kinds.index(raw, all)), origin);
  }

  /**
   * Calls a function, with the grants of the run that it came from and a fresh allowance of time.
   * What it prints and warns goes to the {@link System.Logger} named {@code org.mortlang}.
   */
  public Value call(Object... arguments) {
    return workspace().call(raw, Arrays.asList(arguments), Map.of());
  }

  /** A number, text, truth value, list or record as plain Java; any other value as itself. */
  @Nullable Object toJava() {
    if (raw instanceof Double || raw instanceof String || raw instanceof Boolean) {
      return raw;
    } else if (raw instanceof ListValue) {
      return asList().stream().map(Value::toJava).toList();
    } else if (raw instanceof RecordValue record) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      record.values().forEach((name, field) -> map.put(name, wrap(field, origin).toJava()));
      return Collections.unmodifiableMap(map);
    }
    return isMissing() ? null : this;
  }

  private <T> T as(Class<T> kind, String words) {
    if (!kind.isInstance(raw)) {
      throw isNot(words);
    }
    return kind.cast(raw);
  }

  private MortException isNot(String words) {
    return new MortException(
        "This is " + Kinds.phrase(raw) + ", and not " + words + ".",
        "Value.kind() tells what a value is; on scenarios, a result is a column.");
  }

  /** Returns it in one line, as a script shows it inside a text. */
  @Override
  public String toString() {
    return Kinds.inline(raw);
  }
}

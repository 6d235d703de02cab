package org.mortlang.internal.call;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.data.Mixed;
import org.mortlang.internal.kind.Kinds;

/**
 * What an argument must be.
 *
 * @param words as help and messages put it
 * @param convert gives null for a value that is not of this type
 * @param choices the texts that it allows, if it is a choice
 */
public record Type<T>(String words, Function<Object, @Nullable T> convert, List<String> choices) {
  public static final Type<Object> ANY = new Type<>("anything", value -> value);
  public static final Type<String> TEXT = of(String.class, "a text");
  public static final Type<Boolean> TRUTH = of(Boolean.class, "true or false");
  public static final Type<Double> NUMBER = of(Double.class, "a number");
  public static final Type<Double> POSITIVE = NUMBER.where("a number above 0", value -> value > 0);
  public static final Type<Double> NOT_NEGATIVE =
      NUMBER.where("a number of 0 or more", value -> value >= 0);
  public static final Type<Double> AGE =
      NUMBER.where("an age from 0 to " + Limits.AGE, age -> age >= 0 && age <= Limits.AGE);
  public static final Type<Integer> WHOLE_AGE = whole("a whole age", 0, Limits.AGE);
  public static final Type<Integer> WHOLE_YEAR = whole("a whole year", 1, Limits.YEAR);
  public static final Type<Basis> BASIS = of(Basis.class, "a basis");
  public static final Type<Fields> RECORD = of(Fields.class, "a record");
  public static final Type<Grid> GRID = of(Grid.class, "a grid");

  public static final Type<Items> LIST = new Type<>("a list", Items::in);
  public static final Type<Column> COLUMN = new Type<>("a column of numbers", Type::column);

  /** A number, or several in any shape. */
  public static final Type<Column> SAMPLE =
      new Type<>("a number or a column of numbers", Type::sample);

  public static final Type<Range> RANGE =
      new Type<>(
          "a range of whole numbers, such as 60..90",
          value -> {
            double[] numbers = value instanceof Column column ? column.numbers() : new double[0];
            boolean run =
                numbers.length > 0
                    && Numbers.isWhole(numbers[0])
                    && Math.abs(numbers[0]) <= Limits.YEAR
                    && IntStream.range(1, numbers.length)
                        .allMatch(i -> numbers[i] == numbers[i - 1] + 1);
            return run ? new Range((int) numbers[0], (int) numbers[numbers.length - 1]) : null;
          });

  public Type(String words, Function<Object, @Nullable T> convert) {
    this(words, convert, List.of());
  }

  private static @Nullable Column sample(Object value) {
    if (value instanceof Double || value instanceof Boolean) {
      return (Column) Items.of(List.of(value));
    }
    return value instanceof Grid grid ? grid.cells() : column(value);
  }

  private static @Nullable Column column(Object value) {
    if (value instanceof Mixed list) {
      Optional<Object> odd = list.stream().filter(item -> item instanceof String).findFirst();
      if (odd.isPresent()) {
        throw new MortException(
            "Item %s of this list is %s, where numbers are needed."
                .formatted(list.items().indexOf(odd.get()) + 1, Kinds.phrase(odd.get())),
            "Correct that item, or leave it out with where(…).");
      }
    }
    return Items.in(value) instanceof Column column ? column : null;
  }

  public static <T> Type<T> of(Class<T> kind, String words) {
    return new Type<>(words, value -> kind.isInstance(value) ? kind.cast(value) : null);
  }

  public static Type<Integer> whole(String words, int least, int most) {
    return new Type<>(
        "%s from %s to %s"
            .formatted(
                words,
                Numbers.plain(least),
                most > Limits.YEAR ? Numbers.grouped(most) : Numbers.plain(most)),
        value ->
            value instanceof Double number
                    && Numbers.isWhole(number)
                    && number >= least
                    && number <= most
                ? number.intValue()
                : null);
  }

  /** One of an enum's constants, written in lower case. */
  public static <E extends Enum<E>> Type<E> choice(Class<E> choices) {
    return choice(List.of(choices.getEnumConstants()), Type::word);
  }

  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public static <T> Type<T> choice(List<T> choices, Function<T, String> name) {
    return new Type<>(
        Words.choices(choices.stream().map(name).toList()),
        value ->
            choices.stream()
                .filter(choice -> name.apply(choice).equals(value))
                .findFirst()
                .orElse(null),
        choices.stream().map(name).toList());
  }

  public Type<T> where(String narrower, Predicate<T> test) {
    return new Type<>(
        narrower,
        value -> {
          T converted = convert.apply(value);
          return converted != null && test.test(converted) ? converted : null;
        });
  }
}

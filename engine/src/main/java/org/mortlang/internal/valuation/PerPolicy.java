package org.mortlang.internal.valuation;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Missing;

/**
 * One number for all policies, or one for each.
 *
 * @param numbers NaN for a policy whose number is missing or not allowed
 * @param listed whether there is one for each
 * @param labelled whether they were given as a series
 * @param blank whether a policy's cell is empty, and not just wrong
 * @param fault for such a policy, what is wrong
 */
public record PerPolicy(
    String name,
    Column numbers,
    boolean listed,
    boolean labelled,
    IntPredicate blank,
    IntFunction<UserError> fault) {
  public static PerPolicy of(String name, double number) {
    return new PerPolicy(
        name,
        Column.of(number),
        false,
        false,
        policy -> Double.isNaN(number),
        policy -> new Missing(name).error());
  }

  public double get(int policy) {
    return numbers.get(listed ? policy : 0);
  }

  /** The same numbers for other policies, each of which takes the number at some position. */
  PerPolicy select(int count, IntUnaryOperator position) {
    return new PerPolicy(
        name,
        Column.of(Column.Kind.NUMBERS, count, policy -> get(position.applyAsInt(policy))),
        true,
        false,
        policy -> blank.test(position.applyAsInt(policy)),
        policy -> fault.apply(position.applyAsInt(policy)));
  }

  String value() {
    return listed ? "a column" : Numbers.grouped(numbers.get(0));
  }

  String description() {
    return name + ": " + value();
  }
}

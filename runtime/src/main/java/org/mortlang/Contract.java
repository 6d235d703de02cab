package org.mortlang;

import java.util.List;
import java.util.Map;

/**
 * What is paid, and when. For a portfolio, give any {@link #option} as an array, such as "amount".
 */
public final class Contract extends Recipe<Contract> {
  private final String name;

  private Contract(String name, Map<String, Object> options) {
    super(options);
    this.name = name;
  }

  private static Contract paying(String name, double amount) {
    return new Contract(name, Map.of()).option("amount", amount);
  }

  /** Returns an amount a year while alive, in advance. */
  public static Contract annuity(double amount) {
    return paying("annuity", amount);
  }

  /** Returns an amount at the end of the year of death. */
  public static Contract insurance(double amount) {
    return paying("insurance", amount);
  }

  /** Returns an amount on surviving the term, in years. */
  public static Contract pureEndowment(double amount, double term) {
    return paying("pure_endowment", amount).term(term);
  }

  /** Returns an amount on death within the term, or else at its end. */
  public static Contract endowment(double amount, double term) {
    return paying("endowment", amount).term(term);
  }

  /** Returns the years lived, which need no interest. */
  public static Contract lifeExpectancy() {
    return new Contract("life_expectancy", Map.of());
  }

  @Override
  Contract with(Map<String, Object> others) {
    return new Contract(name, others);
  }

  @Override
  Value make(ValueOrigin workspace) {
    return workspace.builtin(name, List.of(), options);
  }

  /** Limits it to these years, counted from the end of any deferment. */
  public Contract term(double years) {
    return option("term", years);
  }

  /** Starts it after these years. */
  public Contract deferred(double years) {
    return option("deferred", years);
  }

  /** Divides the year into periods, such as 12 for monthly payments. */
  public Contract perYear(int periods) {
    return option("per_year", periods);
  }

  /** Pays an annuity at the end of each period. */
  public Contract inArrears() {
    return option("timing", "arrears");
  }

  /** Returns the level yearly premium for this contract, in advance, to be valued in its place. */
  public Contract premium() {
    return new Contract("premium", Map.of("contract", this));
  }

  /** Returns, for a {@link #premium()}, the reserve after these years. */
  public Contract reserve(double at) {
    return new Contract("reserve", Map.of("premium", this)).option("at", at);
  }
}

package org.mortlang.internal.addin;

import java.util.List;

/** The cell functions. Both hosts' names, arguments and help come from here. */
public enum CellFunction {
  QX("The chance of dying within a year.", Argument.BASIS, Argument.AGE, Argument.YEAR),
  /** Microsoft asks for names of three characters or more. */
  QXT(
      "The chance of dying within a year; the same as MORT.QX.",
      Argument.BASIS,
      Argument.AGE,
      Argument.YEAR),
  SURVIVAL(
      "The chance of living t more years.",
      Argument.BASIS,
      Argument.AGE,
      Argument.T,
      Argument.YEAR),
  EXPECTANCY("The complete expectation of life.", Argument.BASIS, Argument.AGE, Argument.YEAR),
  LIFETABLE("A life table of age, mx, qx, lx, dx, Lx, Tx and ex.", Argument.BASIS, Argument.YEAR),
  ANNUITY(
      "The present value of 1 a year while alive, in advance.",
      Argument.BASIS,
      Argument.AGE,
      Argument.INTEREST,
      Argument.TERMS),
  INSURANCE(
      "The present value of 1 at the end of the year of death.",
      Argument.BASIS,
      Argument.AGE,
      Argument.INTEREST,
      Argument.TERMS),
  PREMIUM(
      "The level yearly premium for an insurance of 1, or for the option `contract`.",
      Argument.BASIS,
      Argument.AGE,
      Argument.INTEREST,
      Argument.TERMS),
  FIT(
      "The parameters and statistics of a fitted law or model.",
      Argument.MODEL,
      Argument.DATA,
      Argument.FITTING),
  FORECAST(
      "The central forecast of qx, with ages down and years across.",
      Argument.MODEL,
      Argument.DATA,
      Argument.YEARS,
      Argument.FITTING),
  EVAL(
      "The value of a Mort expression, or of a script's last binding.",
      Argument.CODE,
      Argument.PAIRS);

  /** How often an argument is given. */
  public enum Need {
    REQUIRED,
    OPTIONAL,
    REPEATED
  }

  /** The arguments that the functions share. */
  public enum Argument {
    BASIS(
        "basis",
        Need.REQUIRED,
        "A range with a table, or text such as \"gompertz(b: 3e-5, c: 1.1)\". Two columns without"
            + " headings are age and q."),
    AGE("age", Need.REQUIRED, "The exact age now; a range gives a result for each."),
    T("t", Need.REQUIRED, "The years to be lived."),
    YEAR("year", Need.OPTIONAL, "The calendar year now, if the basis has years."),
    INTEREST("interest", Need.REQUIRED, "The yearly effective rate, such as 3%."),
    TERMS(
        "options",
        Need.OPTIONAL,
        "Text such as \"term: 20, per_year: 12\", with options of the contract, of value or of"
            + " load."),
    MODEL("model", Need.REQUIRED, "Text such as \"makeham\" or \"lee_carter\"."),
    DATA(
        "data",
        Need.REQUIRED,
        "A range with deaths and exposures or a life table, or one column of ages at death."),
    YEARS(
        "years",
        Need.REQUIRED,
        "How many years ahead, or the calendar years: one, a range of cells, or text such as"
            + " \"2030..2040\"."),
    FITTING(
        "options",
        Need.OPTIONAL,
        "Text such as \"sex: 'male', ages: 55..89\", with options of fit or of load."),
    CODE("code", Need.REQUIRED, "Text, or a range of lines."),
    PAIRS(
        "name_or_value",
        Need.REPEATED,
        "In turn a name for the code to use, and its value: a cell, a list or a table.");

    public final String title;
    public final Need need;
    public final String help;

    Argument(String title, Need need, String help) {
      this.title = title;
      this.need = need;
      this.help = help;
    }
  }

  public final String help;

  @SuppressWarnings("ImmutableEnumChecker")
  public final List<Argument> arguments;

  CellFunction(String help, Argument... arguments) {
    this.help = help;
    this.arguments = List.of(arguments);
  }
}

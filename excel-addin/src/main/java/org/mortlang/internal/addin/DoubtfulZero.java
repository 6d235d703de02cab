package org.mortlang.internal.addin;

import java.util.List;
import org.mortlang.internal.excel.formula.CallArgument;

/**
 * An argument with a 0 that may stand for an empty cell. Spreadsheets pass both alike, so the text
 * of the formula has to tell.
 *
 * @param position among the arguments, from 0
 */
public record DoubtfulZero(CellFunction function, int position) {
  /** This argument in each call of the function that a formula makes. */
  public List<CallArgument> in(String formula) {
    return CallArgument.ofCalls(formula, name -> name.matches("(?i).*mort.*[._]" + function))
        .stream()
        .filter(call -> position < call.size())
        .map(call -> call.get(position))
        .toList();
  }

  /** Whether the formula shows that it is a true 0. */
  public boolean isCertainIn(String formula) {
    List<CallArgument> written = in(formula);
    return !written.isEmpty() && written.stream().allMatch(CallArgument::numeric);
  }

  private String name() {
    return position < function.arguments.size()
            && function.arguments.get(position).need != CellFunction.Need.REPEATED
        ? "`" + function.arguments.get(position).title + "`"
        : "argument " + (position + 1);
  }

  public String warning() {
    return "A 0 in "
        + name()
        + " may stand for an empty cell, and was taken as 0. Point straight at cells of this"
        + " workbook to have them checked, or add +0 if it is meant.";
  }

  public String warningOfEmpty(String cell) {
    return "The cell " + cell + " for " + name() + " is empty, and was taken as 0. Fill it in.";
  }
}

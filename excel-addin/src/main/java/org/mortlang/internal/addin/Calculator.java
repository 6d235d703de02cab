package org.mortlang.internal.addin;

import java.util.List;
import java.util.function.Supplier;
import org.mortlang.internal.core.UserError;

/** Works out cell functions, in the sandbox. Threads may share it. */
public final class Calculator {
  private final ResultCache memory = new ResultCache();

  /** The arguments in their order; those left out may be empty or absent. */
  public Answer calculate(CellFunction function, Supplier<List<CellRange>> arguments) {
    FormulaSession workings = new FormulaSession(memory);
    try {
      return new Answer(
          new CellCall(function, arguments.get(), workings).calculate(), null, workings.warnings());
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      UserError fault = UserError.from(e);
      return new Answer(null, fault.getMessage() + " " + fault.hint(), workings.warnings());
    }
  }
}

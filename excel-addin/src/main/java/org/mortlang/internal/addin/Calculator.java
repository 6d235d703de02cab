package org.mortlang.internal.addin;

import java.util.List;
import java.util.function.Supplier;
import org.mortlang.internal.core.MortException;

/** Works out cell functions, in the sandbox. Threads may share it. */
public final class Calculator {
  private final Memory memory = new Memory();

  /** The arguments in their order; those left out may be empty or absent. */
  public Answer calculate(CellFunction function, Supplier<List<Matrix>> arguments) {
    Workings workings = new Workings(memory);
    try {
      return new Answer(
          new Formula(function, arguments.get(), workings).calculate(), null, workings.warnings());
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      MortException fault = MortException.from(e);
      return new Answer(null, fault.getMessage() + " " + fault.hint(), workings.warnings());
    }
  }
}

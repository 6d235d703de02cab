package org.mortlang;

import java.util.List;

/** A Java function that scripts can call. A simulation may call it from several threads at once. */
@FunctionalInterface
public interface HostFunction {
  /**
   * Returns anything that {@link Value#of} takes.
   *
   * @throws Exception which ends the run, as the cause of a {@link MortException}
   */
  Object apply(List<Value> arguments) throws Exception;
}

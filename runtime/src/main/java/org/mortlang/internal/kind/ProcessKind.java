package org.mortlang.internal.kind;

import org.mortlang.internal.forecast.Arima;

/** The time series process that an index is to follow. */
final class ProcessKind extends RecipeKind<Arima> {
  ProcessKind() {
    super("process", Arima.class);
  }

  @Override
  String inline(Arima process) {
    return process.toString();
  }
}

package org.mortlang.internal.call;

import java.util.List;
import java.util.function.Function;

/** A function that the host offers. It gets its arguments in the order of its parameters. */
public record ForeignFunction(Signature signature, Function<List<Object>, Object> body)
    implements Invocable {
  /** One that takes these parameters, or any number without names if none is listed. */
  public static ForeignFunction of(
      String name, List<String> parameters, Function<List<Object>, Object> body) {
    return new ForeignFunction(
        new Signature(
            name,
            parameters.stream()
                .map(parameter -> new Signature.Slot(parameter, true, true))
                .toList(),
            parameters.isEmpty() ? Signature.Rest.UNNAMED : Signature.Rest.NONE),
        body);
  }
}

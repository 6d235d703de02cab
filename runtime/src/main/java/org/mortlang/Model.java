package org.mortlang;

import java.util.Map;
import java.util.function.Supplier;
import org.mortlang.internal.builtin.Library;

/** A law or a model over time, and how {@link Basis#fit} is to fit it. */
public final class Model extends Recipe<Model> {
  /** Lee-Carter, by Poisson likelihood. */
  public static final Model LEE_CARTER = named("lee_carter");

  /** Cairns-Blake-Dowd, by binomial likelihood. */
  public static final Model CBD = named("cbd");

  /** Gompertz's law. */
  public static final Model GOMPERTZ = named("gompertz");

  /** Makeham's law. */
  public static final Model MAKEHAM = named("makeham");

  private final Supplier<Object> model;

  private Model(Supplier<Object> model, Map<String, Object> options) {
    super(options);
    this.model = model;
  }

  /** Returns the one with this name in the language, such as "apc", "m7" or "siler". */
  public static Model named(String name) {
    return new Model(() -> MortException.translating(() -> Library.named(name)), Map.of());
  }

  /** Returns one that a call or a script has made, such as {@code m8(pivot: 110)}. */
  public static Model of(Value model) {
    return new Model(() -> model.raw, Map.of());
  }

  @Override
  Model with(Map<String, Object> others) {
    return new Model(model, others);
  }

  @Override
  Value make(ValueOrigin workspace) {
    return Value.wrap(model.get(), workspace);
  }

  /** Fits these ages only, with both ends. */
  public Model ages(int first, int last) {
    return option("ages", Value.range(first, last));
  }

  /** Fits these years only, with both ends. */
  public Model years(int first, int last) {
    return option("years", Value.range(first, last));
  }
}

package org.mortlang.internal.kind;

/** True or false. */
final class TruthKind extends SingleKind<Boolean> {
  TruthKind() {
    super("truth value", Boolean.class);
  }

  @Override
  String inline(Boolean truth) {
    return truth.toString();
  }

  @Override
  String phrase(Boolean truth) {
    return inline(truth);
  }
}

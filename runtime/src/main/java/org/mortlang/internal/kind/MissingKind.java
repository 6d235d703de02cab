package org.mortlang.internal.kind;

import org.mortlang.internal.data.Missing;

/** A cell without data. */
final class MissingKind extends SingleKind<Missing> {
  MissingKind() {
    super("missing", Missing.class);
  }

  @Override
  String inline(Missing missing) {
    return "";
  }

  @Override
  String phrase(Missing missing) {
    return missing.description();
  }
}

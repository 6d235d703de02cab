package org.mortlang.internal.call;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** The built-ins that are written as verbs, without brackets. */
public final class VerbNames {
  private static final Map<String, String> JOINTS =
      Map.of("load", "", "fit", " to ", "simulate", "", "value", " on ", "write", " to ");

  private VerbNames() {}

  public static boolean isVerb(String name) {
    return JOINTS.containsKey(name);
  }

  /** The word between a verb's operands. */
  public static String joint(String verb) {
    return requireNonNull(JOINTS.get(verb));
  }
}

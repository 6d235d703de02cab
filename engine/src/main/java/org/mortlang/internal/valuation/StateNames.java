package org.mortlang.internal.valuation;

import java.util.List;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Finds states by name. Case and outer spaces do not count, since members' files vary in them. */
final class StateNames {
  private StateNames() {}

  static boolean isDeath(String name) {
    return same(name, "death") || same(name, "dead");
  }

  static boolean same(String one, String other) {
    return one.strip().equalsIgnoreCase(other.strip());
  }

  /**
   * The position of a name.
   *
   * @param noun what the known names are, for the message
   */
  static int number(String name, List<String> known, String noun) {
    for (int i = 0; i < known.size(); i++) {
      if (same(name, known.get(i))) {
        return i;
      }
    }
    throw new UserError(
        "There is no " + noun + " " + Words.quote(name) + " here.",
        Words.suggest(name, known, "Choose " + Words.choices(known) + "."));
  }

  /** The positions of some names, as bits. */
  static long set(List<String> names, List<String> known, String noun) {
    long states = 0;
    for (String name : names) {
      states |= 1L << number(name, known, noun);
    }
    return states;
  }

  static boolean has(long states, int state) {
    return (states >> state & 1) != 0;
  }
}

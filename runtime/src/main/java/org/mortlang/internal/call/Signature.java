package org.mortlang.internal.call;

import java.util.BitSet;
import java.util.List;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.syntax.Expression.Argument;
import org.mortlang.internal.syntax.Span;

/**
 * What a function or a verb takes.
 *
 * @param rest what it takes besides
 */
public record Signature(String name, List<Slot> slots, Rest rest) {
  /** Further arguments, of which there may be any number. */
  public enum Rest {
    NONE,
    UNNAMED,
    NAMED
  }

  /**
   * One parameter.
   *
   * @param positional whether its name may be left out
   */
  public record Slot(String name, boolean required, boolean positional) {}

  public boolean takes(String option) {
    return slots.stream().anyMatch(slot -> slot.name().equals(option));
  }

  /**
   * For each argument of a call, the position of its slot; further arguments count on from there.
   */
  public int[] match(List<Argument> arguments, Span call) {
    List<String> names = slots.stream().map(Slot::name).toList();
    long positional = slots.stream().filter(Slot::positional).count();
    int[] matched = new int[arguments.size()];
    BitSet given = new BitSet();
    for (int i = 0; i < matched.length; i++) {
      Argument argument = arguments.get(i);
      matched[i] = argument.name() == null ? i : names.indexOf(argument.name());
      if (argument.name() == null && i >= positional) {
        // A further argument never lands in an option.
        matched[i] += slots.size() - (int) positional;
      }
      if (matched[i] < 0 && rest == Rest.NAMED) {
        matched[i] =
            slots.size() + arguments.stream().map(Argument::name).toList().indexOf(argument.name());
      }
      if (argument.name() == null && i >= positional && rest != Rest.UNNAMED) {
        throw new ScriptException(
            argument.span(),
            "`%s` takes %s without a name."
                .formatted(
                    name,
                    positional == 0
                        ? "no argument"
                        : "at most " + Words.count(positional, "argument")),
            usage());
      }
      if (argument.name() != null && matched[i] < 0) {
        throw new ScriptException(
            argument.span(),
            "`%s` has no option `%s`.".formatted(name, argument.name()),
            Hints.forName(name + "." + argument.name())
                .orElse(Words.suggest(argument.name(), names, usage())));
      }
      if (given.get(matched[i])) {
        throw new ScriptException(
            argument.span(),
            "`%s` is given twice.".formatted(argument.name()),
            "Keep the one that you mean.");
      }
      given.set(matched[i]);
    }
    for (int slot = 0; slot < slots.size(); slot++) {
      if (slots.get(slot).required() && !given.get(slot)) {
        throw new ScriptException(
            call, "`%s` needs `%s`, which is missing.".formatted(name, names.get(slot)), usage());
      }
    }
    return matched;
  }

  private String usage() {
    List<String> names =
        slots.stream().map(slot -> slot.name() + (slot.positional() ? "" : ":")).toList();
    String takes = "It takes " + (names.isEmpty() ? "nothing" : Words.list(names, "and")) + ".";
    return VerbNames.isVerb(name)
        ? takes + " If a call or a record around it goes on, put the verb in parentheses."
        : takes;
  }
}

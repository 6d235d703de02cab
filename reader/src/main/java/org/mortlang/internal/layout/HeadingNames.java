package org.mortlang.internal.layout;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** How a script names the headings and labels of a file, and how a hint spells them for it. */
final class HeadingNames {
  private static final int LONGEST = 76;
  private static final String CUT = "...";

  private HeadingNames() {}

  /** A text in quotes, without the signs that a script would have to escape. */
  static String literal(String text) {
    String plain = text.replaceAll("[\\p{Cntrl}\\s\"`{}\\\\]+", " ").strip();
    return '"' + (plain.length() > LONGEST ? plain.substring(0, LONGEST) + CUT : plain) + '"';
  }

  static String choices(Collection<String> texts) {
    return Words.list(texts.stream().map(HeadingNames::literal).toList(), "or");
  }

  /**
   * Those things that a name stands for: the ones that have it exactly, or else the ones that have
   * its words, in any case.
   */
  static <T> List<T> find(String name, Collection<T> things, Function<T, String> text) {
    String words = Vocabulary.words(name);
    List<Predicate<String>> ways =
        List.of(
            name::equals,
            other -> literal(other).equals(literal(name)),
            other -> !words.isEmpty() && Vocabulary.words(other).equals(words));
    for (Predicate<String> way : ways) {
      List<T> found = things.stream().filter(thing -> way.test(text.apply(thing))).toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** The columns with this heading, or else with these letters, or else under this heading. */
  static List<Heading> columns(String name, List<Heading> headings) {
    List<Heading> found = find(name, headings, Heading::own);
    if (found.isEmpty()) {
      found = find(name, headings, Heading::label);
    }
    if (found.isEmpty()) {
      found = headings.stream().filter(each -> Sheet.letters(each.column()).equals(name)).toList();
    }
    if (found.isEmpty()) {
      found =
          headings.stream()
              .filter(each -> !find(name, each.levels(), level -> level).isEmpty())
              .toList();
    }
    return found;
  }

  /** The shortest names that tell these columns apart. */
  static List<String> distinct(List<Heading> headings) {
    for (Function<Heading, String> name :
        List.<Function<Heading, String>>of(Heading::own, Heading::label)) {
      List<String> names = headings.stream().map(name).toList();
      if (names.stream().allMatch(each -> !each.isEmpty() && columns(each, headings).size() == 1)) {
        return names;
      }
    }
    return headings.stream().map(heading -> Sheet.letters(heading.column())).toList();
  }

  /** A column as a message names it. */
  static String of(Heading heading) {
    return heading.own().isEmpty()
        ? "column " + Sheet.letters(heading.column())
        : literal(heading.own());
  }

  /** The error for a name that no column has. Another table of the file may have it. */
  static final class Unknown extends UserError {
    Unknown(String sentence, String hint) {
      super(sentence, hint);
    }

    Unknown(String name, String where, List<Heading> headings) {
      this(
          "There is no column %s in %s.".formatted(Words.quote(name), where),
          "Choose from "
              + choices(
                  headings.stream()
                      .map(each -> each.own().isEmpty() ? Sheet.letters(each.column()) : each.own())
                      .distinct()
                      .toList())
              + ".");
    }
  }
}

package org.mortlang.internal.layout;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Resources;

/** What headings and labels mean, from the phrases in vocabulary.txt. */
final class Vocabulary {
  private static final Pattern MARKS = Pattern.compile("\\p{M}+");
  private static final Pattern NOT_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu}\\p{Ll})");
  private static final Pattern SYMBOL =
      Pattern.compile("(?<![\\p{L}\\p{N}])([qmldets]) x(?![\\p{L}\\p{N}])");
  private static final Pattern ASIDE = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*]");
  private static final Set<String> SYMBOLS =
      Set.of("qx", "nqx", "1qx", "mx", "nmx", "1mx", "lx", "nlx", "sx", "dx", "ndx", "tx", "ex");
  private static final Pattern BROKEN_WORD =
      Pattern.compile("(?<=\\p{L})(-\\s*\\R\\s*|\u00ad)(?=\\p{Ll})");
  private static final Map<String, List<String>> PHRASES = load();

  private Vocabulary() {}

  private static Map<String, List<String>> load() {
    Map<String, List<String>> phrases = new HashMap<>();
    Resources.text(Vocabulary.class, "vocabulary.txt")
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split(": ", 2))
        .forEach(
            line ->
                phrases
                    .computeIfAbsent(line[0], meaning -> new ArrayList<>())
                    .addAll(List.of(line[1].split(", ", -1))));
    return phrases;
  }

  private static List<String> phrases(String meaning) {
    return PHRASES.getOrDefault(meaning.toLowerCase(Locale.ROOT), List.of());
  }

  /** The words of a text in lower case, without accents or punctuation; q(x) becomes qx. */
  static String words(String text) {
    String bare =
        MARKS
            .matcher(
                Normalizer.normalize(
                    BROKEN_WORD.matcher(text).replaceAll(""), Normalizer.Form.NFKD))
            .replaceAll("");
    String spaced =
        NOT_WORD
            .matcher(CAMEL_HUMP.matcher(bare).replaceAll(" ").toLowerCase(Locale.ROOT))
            .replaceAll(" ");
    return SYMBOL.matcher(spaced.strip()).replaceAll("$1x");
  }

  /** Whether the whole text is a phrase with this meaning. */
  static boolean is(String text, String meaning) {
    return phrases(meaning).contains(words(text));
  }

  static boolean mentions(String words, String meaning) {
    return phrases(meaning).stream().anyMatch(phrase -> contains(words, phrase));
  }

  private static boolean contains(String words, String phrase) {
    for (int at = words.indexOf(phrase); at >= 0; at = words.indexOf(phrase, at + 1)) {
      int end = at + phrase.length();
      if ((at == 0 || words.charAt(at - 1) == ' ')
          && (end == words.length() || words.charAt(end) == ' ')) {
        return true;
      }
    }
    return false;
  }

  /** The words without the phrases that have this meaning. */
  static String without(String words, String meaning) {
    String rest = " " + words + " ";
    for (String phrase : phrases(meaning)) {
      rest = rest.contains(phrase) ? rest.replace(" " + phrase + " ", " ") : rest;
    }
    return rest.strip();
  }

  /** What is left of a heading once sexes, units and anything in brackets are taken out. */
  static String core(String heading) {
    String rest = words(Unit.removeFrom(ASIDE.matcher(heading).replaceAll(" ")));
    for (Sex sex : Sex.values()) {
      rest = without(rest, sex.name());
    }
    return rest;
  }

  static @Nullable Role role(String heading) {
    String words = words(heading);
    String unscaled = words(Unit.removeFrom(heading));
    String whole = "=" + core(heading);
    Role best = null;
    int longest = 0;
    for (Role role : Role.values()) {
      for (String phrase : phrases(role.name())) {
        // A symbol such as qx is surer than any wording around it.
        int length = SYMBOLS.contains(phrase) ? Integer.MAX_VALUE : phrase.length();
        if (length > longest
            && (phrase.equals(whole) || contains(words, phrase) || contains(unscaled, phrase))) {
          best = role;
          longest = length;
        }
      }
    }
    if (mentions(words, Role.IMPROVEMENT.name())) {
      return Role.IMPROVEMENT;
    }
    return best != null && mentions(words, "derived") ? Role.OTHER : best;
  }

  /** The one sex that a heading or a title names, if it names just one. */
  static @Nullable Sex sex(String text) {
    String words = words(text);
    boolean female = mentions(words, Sex.FEMALE.name());
    boolean male = mentions(words, Sex.MALE.name());
    if (female != male) {
      return female ? Sex.FEMALE : Sex.MALE;
    }
    return !female && mentions(words, Sex.TOTAL.name()) ? Sex.TOTAL : null;
  }

  /** The same, but both sexes over one column are their total. */
  static @Nullable Sex sexOfColumn(String text) {
    String words = words(text);
    return mentions(words, Sex.FEMALE.name()) && mentions(words, Sex.MALE.name())
        ? Sex.TOTAL
        : sex(text);
  }

  /** The sex that a cell in a column of sexes stands for. */
  static @Nullable Sex sexCode(String cell) {
    String words = words(cell);
    for (Sex sex : Sex.values()) {
      if (phrases(sex.name() + "_code").contains(words)) {
        return sex;
      }
    }
    return sexOfColumn(cell);
  }

  /** Whether a row that starts with this text is a note or a total. */
  static boolean startsNote(String text) {
    return text.matches("(?s)[#*©†].*") || phrases("note").contains(words(text).split(" ", 2)[0]);
  }
}

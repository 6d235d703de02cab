package org.mortlang.internal.layout;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Sex;

/** Reads each heading among its neighbours, and with its case. */
final class HeadingContext {
  /** A letter that stands alone, or ends a symbol as in qxM, and is no symbol itself. */
  private static final Pattern LETTER =
      Pattern.compile(
          "(?:(?<![\\p{L}\\d])|(?<=[qmlde]x)|(?<=(?<!\\p{L})[DEql]))[A-Za-zŽž](?![\\p{L}\\d]| ?[_(]"
              + " ?[xX](?!\\p{L}))");

  private static final Pattern SYMBOL =
      Pattern.compile("(?<![\\p{L}])n?([A-Za-z])(?:[_( ]*([xXyY])(?!\\p{L})|$)");
  private static final String GAP = "\0";

  private final List<Heading> headings;

  private HeadingContext(List<Heading> headings) {
    this.headings = new ArrayList<>(headings);
  }

  /** Settles whose numbers each column holds, and of which year. */
  static List<Heading> populations(List<Heading> headings) {
    HeadingContext context = new HeadingContext(headings);
    context.readLettersAsSexes();
    context.readYearsInNames();
    context.readIndexAsSex();
    context.shareGroupHeadings();
    return context.headings;
  }

  /** Settles the symbols that only their case or their neighbours tell apart. */
  static List<Heading> symbols(List<Heading> values) {
    Set<String> letters = values.stream().map(HeadingContext::letter).collect(Collectors.toSet());
    boolean alone = values.stream().filter(heading -> heading.role() != null).count() == 1;
    return values.stream().map(heading -> among(letters, heading, alone)).toList();
  }

  private Stream<Heading> values() {
    return headings.stream().filter(heading -> !heading.isKey());
  }

  private Stream<String> texts() {
    return values().flatMap(heading -> heading.levels().stream()).distinct();
  }

  private void reword(Map<String, String> wording) {
    headings.replaceAll(
        heading ->
            !heading.isKey() && heading.levels().stream().anyMatch(wording::containsKey)
                ? heading.readAs(text -> wording.getOrDefault(text, text))
                : heading);
  }

  /** Headings that differ in one letter, such as M and F or qx_m and qx_f, differ in sex. */
  private void readLettersAsSexes() {
    Map<String, Map<String, String>> byTemplate = new LinkedHashMap<>();
    for (String text : texts().filter(text -> text.length() < 80).toList()) {
      for (MatchResult letter : LETTER.matcher(text).results().toList()) {
        String template = text.substring(0, letter.start()) + GAP + text.substring(letter.end());
        byTemplate
            .computeIfAbsent(template, key -> new LinkedHashMap<>())
            .put(letter.group().toLowerCase(Locale.ROOT), text);
      }
    }
    Map<String, String> wording = new HashMap<>();
    byTemplate.forEach(
        (template, texts) -> {
          Map<String, Sex> sexes = SexCodes.ofLetters(texts.keySet(), "");
          if (sexes.containsValue(Sex.FEMALE)
              && sexes.containsValue(Sex.MALE)
              && Collections.disjoint(texts.keySet(), List.of("q", "l", "d", "e", "c"))) {
            sexes.forEach(
                (letter, sex) ->
                    wording.put(texts.get(letter), template.replace(GAP, " " + sex.word() + " ")));
          }
        });
    reword(wording);
  }

  /** Headings that name one measure and differ in a year, such as qx_2019, hold those years. */
  private void readYearsInNames() {
    Map<String, Set<YearLabel>> byTemplate = new HashMap<>();
    for (String text : texts().toList()) {
      YearLabel year = YearLabel.onlyIn(text);
      if (year != null && Heading.isName(text)) {
        byTemplate.computeIfAbsent(YearLabel.removeFrom(text), key -> new HashSet<>()).add(year);
      }
    }
    byTemplate.values().removeIf(years -> years.size() < 2);
    byTemplate.keySet().removeIf(template -> Vocabulary.measures(template).isEmpty());
    headings.replaceAll(
        heading -> {
          for (String text : heading.levels()) {
            YearLabel year = byTemplate.isEmpty() ? null : YearLabel.onlyIn(text);
            if (year != null && byTemplate.containsKey(YearLabel.removeFrom(text))) {
              Heading read = heading.readAs(YearLabel::removeFrom);
              return (heading.role() == null ? heading.as(read.role()) : heading).in(year.middle());
            }
          }
          return heading;
        });
  }

  /** Beside qx, qy is the women's, and so qx is the men's. */
  private void readIndexAsSex() {
    Set<String> indexes =
        values()
            .filter(heading -> heading.role() != null)
            .map(HeadingContext::index)
            .collect(Collectors.toSet());
    if (indexes.contains("x") && indexes.contains("y")) {
      Map<String, Sex> sexes = Map.of("x", Sex.MALE, "y", Sex.FEMALE);
      headings.replaceAll(
          heading -> heading.sex() == null ? heading.of(sexes.get(index(heading))) : heading);
    }
  }

  /** "Urban" and "Rural" under one heading "Probability of dying" both hold that measure. */
  private void shareGroupHeadings() {
    for (int i = 1; i < headings.size(); i++) {
      Heading left = headings.get(i - 1);
      Heading heading = headings.get(i);
      if (heading.role() == null
          && !heading.above().isEmpty()
          && heading.group().equals(left.group())
          && left.role() != null
          && left.role().isRate()
          && Heading.isName(left.own())
          && Vocabulary.role(left.own()) == null
          && !Vocabulary.says(heading.own(), "derived")) {
        headings.set(i, heading.as(left.role()).per(left.per()));
      }
    }
  }

  private static @Nullable MatchResult symbol(Heading heading) {
    List<String> levels = heading.levels();
    for (int i = levels.size() - 1; i >= 0; i--) {
      String text = Normalizer.normalize(levels.get(i), Normalizer.Form.NFKC).strip();
      Matcher symbol = SYMBOL.matcher(text);
      while (symbol.find()) {
        if (symbol.group(2) != null || text.length() == 1) {
          return symbol.toMatchResult();
        }
      }
    }
    return null;
  }

  /** The letter of its symbol, in the case in which it is written. */
  private static String letter(Heading heading) {
    MatchResult symbol = symbol(heading);
    return symbol == null ? "" : symbol.group(1);
  }

  private static String index(Heading heading) {
    MatchResult symbol = symbol(heading);
    return symbol == null || symbol.group(2) == null
        ? ""
        : symbol.group(2).toLowerCase(Locale.ROOT);
  }

  /** What a symbol means beside the others. */
  private static Heading among(Set<String> letters, Heading heading, boolean alone) {
    boolean caseKept = !Collections.disjoint(letters, List.of("q", "m", "l", "d", "e"));
    boolean lifeTable = letters.contains("l") || letters.contains("L");
    boolean commutation = letters.contains("C") || (letters.contains("N") && lifeTable);
    boolean capitalCounts = letters.contains("D") && !lifeTable && !commutation;
    Role role = heading.role();
    if (role == null) {
      return heading;
    }
    return heading.as(
        switch (letter(heading)) {
          case "L" ->
              role == Role.LIVES && (letters.contains("l") || (caseKept && !saysSurvivors(heading)))
                  ? Role.YEARS_LIVED
                  : role;
          case "S", "s" -> role == Role.LIVES && letters.contains("l") ? Role.OTHER : role;
          case "D" -> {
            if (capitalCounts && role == Role.TABLE_DEATHS) {
              yield Role.DEATHS;
            }
            yield commutation ? Role.OTHER : role;
          }
          case "E" -> capitalCounts && role == Role.EXPECTANCY ? Role.EXPOSURE : role;
          case "P", "N", "K" ->
              capitalCounts && role == Role.OTHER && !Vocabulary.says(heading.label(), "derived")
                  ? Role.POPULATION
                  : role;
          case "M" -> {
            if (commutation || letters.contains("m")) {
              yield Role.OTHER;
            }
            // Alone, it may as well stand for the men.
            yield heading.own().equals("M") && alone ? Role.RATE : role;
          }
          case "Q" -> letters.contains("q") ? Role.OTHER : role;
          default -> role;
        });
  }

  private static boolean saysSurvivors(Heading heading) {
    return Vocabulary.role(SYMBOL.matcher(heading.label()).replaceAll(" ")) == Role.LIVES;
  }
}

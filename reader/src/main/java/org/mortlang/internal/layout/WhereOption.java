package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mortlang.internal.cells.Book;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Words;

/** The option `where`, which picks rows by what they have in a column, or blocks by a title. */
final class WhereOption {
  /** Stands for a block's titles, unless a column has this name. */
  static final String TITLE = "title";

  private static final int MOST_CHOICES = 10_000;

  /** A field that needs no quotes, since it is a name and cannot be a reserved word. */
  private static final Pattern NAME =
      Pattern.compile(
          "[A-Z]\\w*|(?!(check|else|false|import|load|param|print|return|simulate|then|true|value|with|write)$)[a-z]\\w{3,}");

  private WhereOption() {}

  /** The blocks that have such rows, with those rows alone. */
  static List<BlockLayout> apply(List<BlockLayout> blocks, String file, Map<String, String> where) {
    List<BlockLayout> kept = blocks;
    for (Map.Entry<String, String> condition : where.entrySet()) {
      kept = kept.isEmpty() ? kept : apply(kept, file, condition.getKey(), condition.getValue());
    }
    return kept;
  }

  private static List<BlockLayout> apply(
      List<BlockLayout> blocks, String file, String name, String value) {
    String place = blocks.get(0).sheet().in(file);
    Map<BlockLayout, Integer> columns = new LinkedHashMap<>();
    Set<String> texts = new LinkedHashSet<>();
    for (BlockLayout block : blocks) {
      List<Heading> named = HeadingNames.columns(name, block.headings());
      if (!named.isEmpty()) {
        columns.put(block, named.get(0).column());
        texts.addAll(block.texts(named.get(0).column(), MOST_CHOICES));
      }
    }
    if (columns.isEmpty() && name.equals(TITLE)) {
      blocks.forEach(block -> texts.addAll(block.section()));
      Set<String> titles = matching(name, value, texts, place);
      return blocks.stream()
          .filter(block -> !Collections.disjoint(block.section(), titles))
          .toList();
    }
    if (columns.isEmpty()) {
      throw new HeadingNames.Unknown(name, place, blocks.get(0).headings());
    }
    Set<String> wanted = matching(name, value, texts, place);
    return columns.entrySet().stream()
        .map(block -> keep(block.getKey(), block.getValue(), wanted))
        .filter(block -> block.ageRows().findAny().isPresent())
        .toList();
  }

  /** Whether a name in `where` can stand for anything in a file. */
  static boolean mayName(String name, Book book) {
    List<String> cells = new ArrayList<>(List.of(TITLE));
    for (Sheet sheet : book.sheets()) {
      for (int row = 0; row < Math.min(sheet.height(), 50); row++) {
        for (int column = 0; column < Math.min(sheet.width(row), 50); column++) {
          cells.addAll(List.of(sheet.text(row, column), Sheet.letters(column)));
        }
      }
    }
    return !HeadingNames.find(name, cells, text -> text).isEmpty();
  }

  static BlockLayout keep(BlockLayout block, int column, Set<String> texts) {
    BitSet rows = new BitSet();
    block
        .dataRows()
        .filter(row -> texts.contains(block.sheet().text(row, column)))
        .forEach(row -> rows.set(row - block.firstRow()));
    return block.only(row -> row >= block.firstRow() && rows.get(row - block.firstRow()));
  }

  /** Those of a column's texts that a value stands for. */
  static Set<String> matching(String name, String value, Set<String> texts, String place) {
    List<String> found = HeadingNames.find(value, texts, text -> text);
    if (found.isEmpty()) {
      throw new HeadingNames.Unknown(
          "No row of %s has %s for `%s`.".formatted(place, Words.quote(value), name),
          "Choose from " + HeadingNames.choices(texts) + ".");
    }
    return Set.copyOf(found);
  }

  /** The option as a script writes it, with one more condition. */
  static String option(Map<String, String> given, String name, String value) {
    Map<String, String> all = new LinkedHashMap<>(given);
    all.put(name, value);
    return all.entrySet().stream()
        .map(each -> field(each.getKey()) + ": " + HeadingNames.literal(each.getValue()))
        .collect(Collectors.joining(", ", "`where: {", "}`"));
  }

  private static String field(String name) {
    return NAME.matcher(name).matches() ? name : HeadingNames.literal(name);
  }
}

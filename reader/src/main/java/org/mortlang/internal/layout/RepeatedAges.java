package org.mortlang.internal.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Says why an age stands twice for one sex and year, and which option picks one of the two. */
final class RepeatedAges {
  private static final int MOST_CHOICES = 10_000;

  private RepeatedAges() {}

  static UserError inTwoBlocks(TableEntry earlier, TableEntry later, TableDraft into) {
    String hint =
        "Choose one with its headings, as in `range: \"%s\"` or `range: \"%s\"`."
            .formatted(earlier.block().area(), later.block().area());
    String first = ownTitle(earlier.block(), later.block());
    String second = ownTitle(later.block(), earlier.block());
    if (first != null && second != null && !into.options.where().containsKey(WhereOption.TITLE)) {
      hint =
          "Choose one by its title, as in %s or %s. %s"
              .formatted(
                  WhereOption.option(into.options.where(), WhereOption.TITLE, first),
                  WhereOption.option(into.options.where(), WhereOption.TITLE, second),
                  hint.replace("Choose one", "Or choose its cells"));
    }
    return new UserError(
        "There is more than one table in %s: age %s stands at %s and again at %s."
            .formatted(
                later.sheet().in(into.file), later.age().from(), earlier.place(), later.place()),
        hint);
  }

  private static @Nullable String ownTitle(BlockLayout block, BlockLayout other) {
    return block.section().stream()
        .filter(title -> !other.section().contains(title))
        .reduce((higher, lower) -> lower)
        .orElse(null);
  }

  /** Throws if another column tells the two rows apart, and else notes a bad cell. */
  static void inOneBlock(
      TableEntry earlier, TableEntry later, Heading ages, ValueColumns values, TableDraft into) {
    BlockLayout layout = later.block();
    Sheet sheet = layout.sheet();
    if (earlier.column() != later.column()) {
      throw new UserError(
          "More than one column in %s could be %s."
              .formatted(sheet.in(into.file), later.role().symbol()),
          "Add the option `column:` with %s."
              .formatted(
                  HeadingNames.choices(
                      List.of(Sheet.letters(earlier.column()), Sheet.letters(later.column())))));
    }
    long rows = layout.ageRows().limit(2L * MOST_CHOICES).count();
    Optional<Heading> apart =
        layout.headings().stream()
            .filter(each -> each.column() != ages.column() && !isMeasured(each, values))
            .filter(
                each ->
                    !sheet
                        .text(earlier.row(), each.column())
                        .equals(sheet.text(later.row(), each.column())))
            .filter(
                each ->
                    layout.texts(each.column(), MOST_CHOICES).size() * 2L <= rows
                        || !layout.hasNumbers(each))
            .min(
                Comparator.comparing(
                        (Heading each) ->
                            sheet.isBlank(earlier.row(), each.column())
                                || sheet.isBlank(later.row(), each.column()))
                    .thenComparing(layout::hasNumbers));
    if (apart.isPresent() && earlier.row() != later.row()) {
      throw severalTables(layout, apart.get(), earlier, into);
    }
    into.problems.add(
        sheet,
        later.row(),
        ages.column(),
        "age %s%s was already given at %s"
            .formatted(
                later.age().from(),
                later.year() == null ? "" : " in " + later.year(),
                sheet.place(earlier.row(), ages.column())),
        "Each age may occur once for a sex and a year. " + RowReader.AS_TABLE);
  }

  private static boolean isMeasured(Heading heading, ValueColumns values) {
    return Stream.concat(values.all().stream(), values.asHeaded.stream())
        .anyMatch(
            each ->
                each.column() == heading.column()
                    && each.role() != null
                    && each.role() != Role.OTHER);
  }

  private static UserError severalTables(
      BlockLayout layout, Heading column, TableEntry first, TableDraft into) {
    boolean unique = HeadingNames.columns(column.own(), layout.headings()).equals(List.of(column));
    String name = unique && !column.own().isEmpty() ? column.own() : Sheet.letters(column.column());
    Set<String> texts = layout.texts(column.column(), MOST_CHOICES);
    return new UserError(
        "There is a table for each %s in %s, and none was chosen."
            .formatted(
                unique && !column.own().isEmpty()
                    ? HeadingNames.of(column)
                    : "value in column " + name,
                layout.sheet().in(into.file)),
        "Pick its rows, as in %s. The column holds %s."
            .formatted(
                WhereOption.option(
                    into.options.where(), name, layout.sheet().text(first.row(), column.column())),
                Words.list(texts.stream().map(HeadingNames::literal).toList(), "and")));
  }
}

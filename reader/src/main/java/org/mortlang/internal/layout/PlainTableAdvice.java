package org.mortlang.internal.layout;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Numbers;

/** Says why something that looks like mortality came back as a plain table. */
final class PlainTableAdvice {
  private static final String QUIET = " `as: \"table\"` keeps it as one.";
  private static final int SEARCH_ROWS = 30;

  private PlainTableAdvice() {}

  /** A warning that names the option that would decide, if there is reason for one. */
  static Optional<String> of(TableAssembler found, Sheet sheet, String file, LoadOptions options) {
    if (sheet.isExact()) {
      return Optional.empty();
    }
    String start = sheet.in(file) + " was read as a plain table, since ";
    for (ResolvedBlock block : found.isEmpty() ? found.unread() : found.blocks()) {
      Optional<String> advice = unnamed(block);
      if (advice.isPresent()) {
        return advice.map(text -> start + text + QUIET);
      }
    }
    boolean agesFound =
        !found.isEmpty()
            || !found.unread().isEmpty()
            || MemberRecords.fill(sheet, file, options)
            || !BlockSplitter.of(sheet, file, options).isEmpty();
    return agesFound
        ? Optional.empty()
        : withoutAges(sheet, options).map(text -> start + text + QUIET);
  }

  private static Optional<String> unnamed(ResolvedBlock block) {
    ValueColumns columns = block.columns;
    List<Heading> unnamed = columns.having((Role) null);
    for (Heading heading : unnamed) {
      AgeProfile numbers = columns.profile(heading);
      String name = HeadingNames.literal(HeadingNames.distinct(List.of(heading)).get(0));
      String column =
          unnamed.stream().allMatch(Heading::isBare) || unnamed.size() == 1
              ? ""
              : "column: " + name + ", ";
      boolean whole = numbers.numbers().allMatch(Numbers::isWhole);
      if (columns.has(Role.EXPOSURE)
          && whole
          && numbers.size() >= 5
          && heading.column() > block.layout.ages().column()) {
        return Optional.of(
            "it has exposures but no column is headed as deaths; name it, as in `columns: {deaths: %s}`."
                .formatted(name));
      }
      if (numbers.looksLikeSurvivors()) {
        return Optional.of(
            "nothing says what %s holds; if it is survivors, add `%sas: \"lx\"`."
                .formatted(name, column));
      }
      if (numbers.risesLikeMortality() || numbers.closesAt(1)) {
        return Optional.of(
            "nothing says what %s holds, which rises with age as mortality does; add `%sas: \"qx\"` or `%2$sas: \"mx\"`%s."
                .formatted(
                    name, column, whole ? " for rates, or `" + column + "as: \"deaths\"`" : ""));
      }
    }
    return columns.all().stream()
        .filter(heading -> columns.profile(heading).max() <= 1)
        .filter(heading -> columns.profile(heading).complement().risesLikeMortality())
        .findFirst()
        .map(
            heading ->
                HeadingNames.of(heading)
                    + " seems to hold chances of surviving, from which from_qx(…) can make a"
                    + " basis.");
  }

  /** A heading such as qx over a table whose ages were not found. */
  private static Optional<String> withoutAges(Sheet sheet, LoadOptions options) {
    CellNumbers numbers = new CellNumbers(sheet, options.decimal());
    for (int row = 0; row < Math.min(sheet.height() - 1, SEARCH_ROWS); row++) {
      for (int column = 1; column < sheet.width(row); column++) {
        Role role = sheet.cell(row, column) instanceof String text ? Vocabulary.role(text) : null;
        if (role != null
            && role.makesLifeTable()
            && sheet.text(row, column).length() > 1
            && numbers.isNumber(row + 1, column)) {
          int below = row + 1;
          int ages =
              IntStream.range(0, column)
                  .filter(left -> numbers.age(below, left) != null)
                  .findFirst()
                  .orElse(0);
          return Optional.of(
              "it has %s but no column that is known to hold ages; name it, as in `columns: {age: \"%s\"}`."
                  .formatted(role.symbol(), Sheet.letters(ages)));
        }
      }
    }
    return Optional.empty();
  }
}

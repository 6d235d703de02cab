package org.mortlang.internal.excel.edit;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.excel.ooxml.Element;
import org.mortlang.internal.excel.write.PageLayout;
import org.mortlang.internal.render.OutputFormat;
import org.mortlang.internal.report.Page;

/** Finds where `at` points, and which of Mort's earlier outputs a result replaces there. */
final class Placement {
  private final OpenWorkbook book;
  private final OutputFormat.Request request;

  /**
   * The cells that `at` stands for.
   *
   * @param address of their first, if the script spelt it out; empty if it gave a name
   */
  record Destination(String at, Area cells, String address) {}

  Placement(OpenWorkbook book, OutputFormat.Request request) {
    this.book = book;
    this.request = request;
  }

  /**
   * Reads `at`.
   *
   * @param sheets those that it could mean if it names none
   */
  Destination target(String at, List<String> sheets) {
    String sheet = request.options().sheet();
    Element name = name(at.strip(), sheet);
    Area area = Area.parse(name == null ? at : name.text());
    if (area == null) {
      throw new UserError(
          "%s is neither a cell nor the name of one block of cells in %s."
              .formatted(Words.quote(at), request.file()),
          Words.suggest(
              at,
              book.names.all().stream().map(each -> each.get("name")).toList(),
              "Write a cell such as \"Results!B2\"."));
    }
    if (sheet != null && !area.sheet().isEmpty() && !sheet.equalsIgnoreCase(area.sheet())) {
      throw new UserError(
          "%s is on the sheet %s, not on %s."
              .formatted(Words.quote(at), Words.quote(area.sheet()), Words.quote(sheet)),
          "Leave out `sheet`.");
    }
    String on = sheet != null ? sheet : area.sheet();
    if (sheet == null && on.isEmpty()) {
      if (sheets.size() > 1) {
        throw new UserError(
            request.file() + " has several sheets, and `at` names none.",
            "Write it as in `at: \"" + sheets.get(0) + "!" + area + "\"`.");
      }
      on = sheets.isEmpty() ? "Sheet" : sheets.get(0);
    }
    Area cells = new Area(on, area.top(), area.left(), area.bottom(), area.right());
    return new Destination(at, cells, name == null ? corner(cells) : "");
  }

  private static String corner(Area area) {
    return Sheet.letters(area.left()) + (area.top() + 1);
  }

  private @Nullable Element name(String text, @Nullable String sheet) {
    List<Element> named =
        book.names.all().stream().filter(each -> each.get("name").equalsIgnoreCase(text)).toList();
    int scope =
        sheet == null
            ? DefinedNames.GLOBAL
            : book.tab(sheet).map(book::position).orElse(DefinedNames.GLOBAL);
    return named.stream()
        .filter(each -> named.size() == 1 || DefinedNames.scope(each) == scope)
        .findFirst()
        .orElse(null);
  }

  /**
   * What was written at the target before, wherever it is now; or else a new region.
   *
   * @param script the hash of this script
   * @param usedBefore whether an earlier script had the same `at`
   */
  OwnedRegion region(
      OpenWorkbook.Tab tab, Destination target, Page page, String script, boolean usedBefore)
      throws IOException, XMLStreamException {
    NavigableMap<Integer, OwnedRegion> all = OwnedRegion.all(tab.name(), book.namesOf(tab));
    List<OwnedRegion> placed =
        all.tailMap(0, false).values().stream().filter(each -> !each.areas().isEmpty()).toList();
    String address = corner(target.cells());
    OwnedRegion there =
        placed.stream()
            .filter(each -> corner(each).equals(address))
            .min(Comparator.comparing(each -> !wasAt(each, address)))
            .orElse(null);
    if (there != null && (target.address().isEmpty() || wasAt(there, address))) {
      return there;
    }
    OwnedRegion moved =
        placed.stream().filter(each -> wasAt(each, target.address())).findFirst().orElse(null);
    if (moved == null && there == null && !target.address().isEmpty()) {
      moved = movedWithoutRecord(tab, target, placed, page, usedBefore);
    }
    // One output can move onto the address of the next. The same script means the same as before.
    if (moved != null && (there == null || isBy(moved, script) || isBy(there, script))) {
      warn(target, moved, "so it was written there; change `at` to match, or use a name");
      return moved;
    }
    if (moved != null && there != null) {
      warn(target, moved, "and stays as it is; this result replaces the one that is here now");
    }
    if (there != null) {
      return there;
    }
    // If its cells were deleted, those that have moved up into their place are someone else's.
    return all.values().stream()
        .filter(each -> wasAt(each, target.address()))
        .findFirst()
        .orElse(OwnedRegion.empty(all.isEmpty() ? 1 : all.lastKey() + 1));
  }

  private static String corner(OwnedRegion region) {
    return region.corner().orElseThrow().toString();
  }

  private static boolean wasAt(OwnedRegion region, String address) {
    return !address.isEmpty() && region.record() != null && region.record().at().equals(address);
  }

  private static boolean isBy(OwnedRegion region, String script) {
    return region.record() != null && region.record().script().equals(script);
  }

  private void warn(Destination target, OwnedRegion moved, String consequence) {
    request
        .monitor()
        .warn(
            "What Mort wrote at %s has moved to %s, %s."
                .formatted(Words.quote(target.at()), corner(moved), consequence));
  }

  /** In format 1, only an output's likeness and the script on the About sheet tell. */
  private @Nullable OwnedRegion movedWithoutRecord(
      OpenWorkbook.Tab tab,
      Destination target,
      List<OwnedRegion> placed,
      Page page,
      boolean usedBefore)
      throws IOException, XMLStreamException {
    List<PageLayout.Placed> tables = PageLayout.at(page, target.cells()).listings;
    Map<OwnedRegion, FirstFormatCheck> firstTables = new LinkedHashMap<>();
    for (OwnedRegion region : placed) {
      Area table = region.areas().get(1);
      if (region.record() == null && table != null && !tables.isEmpty()) {
        firstTables.put(region, new FirstFormatCheck(table, tables.get(0)));
      }
    }
    if (firstTables.isEmpty()) {
      return null;
    }
    CellSet cells = CellSet.of(firstTables.values().stream().map(FirstFormatCheck::area).toList());
    new SheetSurvey(book, tab, cells, null, firstTables.values(), request.monitor());
    firstTables.values().removeIf(table -> !table.isLike(tables.get(0)));
    if (firstTables.size() == 1 && usedBefore) {
      return firstTables.keySet().iterator().next();
    }
    if (!firstTables.isEmpty()) {
      request
          .monitor()
          .warn(
              "Mort had written nothing at %s, but the like of it at %s; if that is this result after a move, change `at` to match."
                  .formatted(
                      Words.quote(target.at()),
                      Words.list(
                          firstTables.keySet().stream().map(Placement::corner).toList(), "and")));
    }
    return null;
  }
}

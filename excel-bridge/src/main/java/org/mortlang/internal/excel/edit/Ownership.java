package org.mortlang.internal.excel.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.excel.write.PageLayout;
import org.mortlang.internal.excel.write.SheetContent;

/** Whose the cells are that an output would replace. Mort's outputs may lie over one another. */
final class Ownership {
  private final List<BlockCheck> own;
  private final List<BlockCheck> others = new ArrayList<>();
  private final boolean hasTables;

  /** The lines of an About sheet without a record. */
  private final CellSet presumed = new CellSet();

  private final @Nullable Area title;

  /**
   * What the checks found.
   *
   * @param own the cells that still hold what this output wrote
   * @param otherOutputs the same of other outputs
   */
  record Verdict(
      CellSet own, CellSet otherOutputs, CellSet inserted, boolean shrunk, boolean exact) {}

  Ownership(
      OpenWorkbook book,
      OpenWorkbook.Tab tab,
      OwnedRegion region,
      SheetContent content,
      CellSet touched) {
    PageLayout layout = content.layout();
    this.hasTables = layout != null;
    this.title = region.areas().get(0);
    if (region.record() == null && !hasTables) {
      region.areas().values().forEach(presumed::add);
      this.own = List.of();
    } else {
      this.own = checks(region, layout == null ? List.of() : layout.listings);
    }
    for (OwnedRegion other : OwnedRegion.all(tab.name(), book.namesOf(tab)).values()) {
      if (other.number() != region.number()
          && other.areas().values().stream().anyMatch(touched::meets)) {
        others.addAll(checks(other, List.of()));
      }
    }
  }

  private static List<BlockCheck> checks(OwnedRegion region, List<PageLayout.Placed> successors) {
    List<BlockCheck> checks = new ArrayList<>();
    WriteRecord record = region.record();
    region
        .areas()
        .forEach(
            (index, area) -> {
              if (record != null && index < record.checksums().size()) {
                checks.add(new RecordCheck(area, record.checksums().get(index)));
              } else if (record == null && index > 0) {
                checks.add(
                    new FirstFormatCheck(
                        area, index <= successors.size() ? successors.get(index - 1) : null));
              } else if (record == null && region.number() == 0) {
                checks.add(new TitleCheck(area));
              }
            });
    return checks;
  }

  List<BlockCheck> checks() {
    return Stream.concat(own.stream(), others.stream()).toList();
  }

  /** After the checks have seen the sheet. */
  Verdict verdict(CellSet filled) {
    CellSet mine = presumed.copy();
    CellSet inserted = new CellSet();
    boolean shrunk = false;
    boolean exact = true;
    for (BlockCheck check : own) {
      BlockCheck.Finding finding = check.finish();
      mine.addAll(finding.own());
      exact &= finding.exact() || finding.own().size() == CellSet.of(List.of(check.area())).size();
      boolean emptied = finding.own().within(filled).isEmpty();
      if (hasTables && !emptied && !check.area().equals(title)) {
        inserted.addAll(finding.inserted());
        shrunk |= finding.shrunk();
      }
    }
    CellSet theirs = new CellSet();
    others.forEach(check -> theirs.addAll(check.finish().own()));
    return new Verdict(mine.within(filled), theirs, inserted, shrunk, exact);
  }
}

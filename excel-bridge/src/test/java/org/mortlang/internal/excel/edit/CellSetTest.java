package org.mortlang.internal.excel.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mortlang.internal.cells.Area;

class CellSetTest {
  private static final int SIDE = 12;

  private static List<Area> areas(Random random) {
    return Stream.generate(
            () -> {
              int top = random.nextInt(SIDE - 4);
              int left = random.nextInt(SIDE - 4);
              return new Area("", top, left, top + random.nextInt(4), left + random.nextInt(4));
            })
        .limit(random.nextInt(12))
        .toList();
  }

  private static boolean holds(List<Area> areas, int row, int column) {
    return areas.stream().anyMatch(area -> area.contains(row, column));
  }

  @Property(seed = "15")
  void itAgreesWithAskingEachArea(@ForAll long seed) {
    Random random = new Random(seed);
    List<Area> a = areas(random);
    List<Area> b = areas(random);
    CellSet both = CellSet.of(a).plus(CellSet.of(b));
    List<Area> rest = CellSet.of(a).minus(CellSet.of(b)).areas("");
    CellSet common = CellSet.of(a).within(CellSet.of(b));
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        boolean inA = holds(a, row, column);
        boolean inB = holds(b, row, column);
        assertThat(
                List.of(
                    both.contains(row, column),
                    holds(rest, row, column),
                    common.contains(row, column)))
            .containsExactly(inA || inB, inA && !inB, inA && inB);
      }
    }
    assertThat(b.stream().anyMatch(CellSet.of(a)::meets)).isEqualTo(!common.isEmpty());
  }
}

package org.mortlang.internal.excel.formula;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Cells that a formula reads. They depend on where it stands, as many cells may share it. */
public sealed interface Input {
  void addTo(List<SheetRange> ranges, int row, int column);

  /** How many references it is made of. */
  default int size() {
    return 1;
  }

  static List<SheetRange> ranges(Collection<Input> inputs, int row, int column) {
    List<SheetRange> ranges = new ArrayList<>(inputs.size());
    for (Input input : inputs) {
      input.addTo(ranges, row, column);
    }
    return ranges;
  }

  static int size(Collection<Input> inputs) {
    int size = 0;
    for (Input input : inputs) {
      size += input.size();
    }
    return size;
  }

  /** The same cells from anywhere. */
  record Fixed(SheetRange range) implements Input {
    @Override
    public void addTo(List<SheetRange> ranges, int row, int column) {
      ranges.add(range);
    }
  }

  /** A reference as it would read in A1. */
  record Relative(int sheet, Reference reference) implements Input {
    @Override
    public void addTo(List<SheetRange> ranges, int row, int column) {
      ranges.add(reference.moved(row, column).on(sheet));
    }
  }

  /** A part of an Excel table. */
  record Structured(ExcelTable table, String selection) implements Input {
    @Override
    public void addTo(List<SheetRange> ranges, int row, int column) {
      ranges.add(table.select(selection, row));
    }
  }

  /** What a function or the range operator makes of other references. */
  record Computed(Reach reach, List<Input> from, List<Input> shape, int size) implements Input {
    Computed(Reach reach, Collection<Input> from, Collection<Input> shape) {
      this(reach, List.copyOf(from), List.copyOf(shape), Input.size(from) + Input.size(shape));
    }

    @Override
    public void addTo(List<SheetRange> ranges, int row, int column) {
      List<SheetRange> shapes = ranges(shape, row, column);
      int height = shapes.stream().mapToInt(SheetRange::height).max().orElse(1);
      int width = shapes.stream().mapToInt(SheetRange::width).max().orElse(1);
      int length = Math.max(height, width);
      Map<Integer, SheetRange> spans = new TreeMap<>();
      for (SheetRange range : ranges(from, row, column)) {
        switch (reach) {
          case BETWEEN -> spans.merge(range.sheet(), range, SheetRange::spanning);
          case WHOLE_SHEET -> ranges.add(SheetRange.whole(range.sheet()));
          case SAME_SHAPE -> ranges.add(range.grownTo(height, width));
          case SAME_LENGTH ->
              ranges.add(
                  Math.max(range.height(), range.width()) < length
                      ? range.grownTo(length, length)
                      : range);
        }
      }
      ranges.addAll(spans.values());
    }
  }

  /** How far beyond its references a formula reads. */
  enum Reach {
    /** As in A1:INDEX(…). */
    BETWEEN,
    /** As OFFSET can. */
    WHOLE_SHEET,
    /** SUMIF adds up a block as large as the one that it tests. */
    SAME_SHAPE,
    /** LOOKUP takes its result from a vector as long as the one that it searches. */
    SAME_LENGTH
  }
}

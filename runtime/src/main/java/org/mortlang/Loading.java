package org.mortlang;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A file to be read, as by {@code load}. Its format and layout are recognised. */
public final class Loading extends Recipe<Loading> {
  private final ValueOrigin workspace;
  private final Path file;

  Loading(ValueOrigin workspace, Path file, Map<String, Object> options) {
    super(options);
    this.workspace = workspace;
    this.file = file;
  }

  @Override
  Loading with(Map<String, Object> others) {
    return new Loading(workspace, file, others);
  }

  @Override
  Value make(ValueOrigin other) {
    return workspace.builtin("load", List.of(file.toString()), options);
  }

  /** Chooses "female", "male" or "total". */
  public Loading sex(String sex) {
    return option("sex", sex);
  }

  /** Keeps these ages, with both ends. */
  public Loading ages(int first, int last) {
    return option("ages", Value.range(first, last));
  }

  /** Keeps these years, with both ends. */
  public Loading years(int first, int last) {
    return option("years", Value.range(first, last));
  }

  /** Takes one year, so that the basis has no years. */
  public Loading year(int year) {
    return option("year", year);
  }

  /** Reads deaths and exposures, or a life table. */
  public Basis basis() {
    return make(workspace).asBasis();
  }

  /** Reads the cells as they stand, such as a list of members. */
  public Value table() {
    return option("as", "table").make(workspace);
  }
}

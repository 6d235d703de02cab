package org.mortlang.internal.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.report.Audit;
import org.mortlang.internal.report.Page;

/** A kind of file that `write` makes. Others are found through {@link ServiceLoader}. */
public interface OutputFormat {
  /** The file's ending, in lower case and without its dot. */
  String ending();

  /** The whole content of the file. */
  byte[] render(Request request);

  /** Whether the content builds on the file as it is, so that two runs have to take turns. */
  default boolean editsExisting() {
    return false;
  }

  /**
   * What a script may ask of a workbook; null where it does not.
   *
   * @param at a cell or a defined name
   * @param name to be defined for the cells that are written there
   * @param live whether numbers become formulas where they can
   */
  record Options(@Nullable String sheet, @Nullable String at, @Nullable String name, boolean live) {
    private String oneThatIsGiven() {
      if (sheet != null) {
        return "sheet";
      }
      return live ? "live" : "at";
    }
  }

  /**
   * What is to be written.
   *
   * @param file what messages call the file
   * @param existing the file as it is now, if there is one
   * @param audit the run so far, with any warnings that rendering has added
   */
  record Request(
      Object value,
      String file,
      Options options,
      Supplier<Optional<byte[]>> existing,
      Supplier<Audit> audit,
      Monitor monitor) {
    /** The pages of a workbook. */
    public List<Page> pages() {
      return WorkbookPages.of(value, options, monitor);
    }

    public void refuseWorkbookOptions() {
      if (!options.equals(new Options(null, null, null, false))) {
        throw new UserError(
            "The option `%s` is for workbooks, and %s is none."
                .formatted(options.oneThatIsGiven(), file),
            "Leave it out, or write to an .xlsx file.");
      }
    }
  }

  static OutputFormat of(String file) {
    String name = file.toLowerCase(Locale.ROOT);
    List<OutputFormat> formats =
        new ArrayList<>(
            List.of(new CsvFormat(), new JsonFormat(), new SvgFormat(), new PngFormat()));
    ServiceLoader.load(OutputFormat.class).forEach(formats::add);
    return formats.stream()
        .filter(format -> name.endsWith("." + format.ending()))
        .findFirst()
        .orElseThrow(
            () ->
                new UserError(
                    "The ending of " + Words.quote(file) + " names no format that Mort writes.",
                    "End it in "
                        + Words.list(
                            formats.stream().map(format -> "." + format.ending()).sorted().toList(),
                            "or")
                        + "."));
  }
}

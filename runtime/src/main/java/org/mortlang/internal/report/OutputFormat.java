package org.mortlang.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Fields;

/** A kind of file that `write` makes. Others are found through {@link ServiceLoader}. */
public interface OutputFormat {
  /** The file's ending, in lower case and without its dot. */
  String ending();

  /** The whole content of the file. */
  byte[] render(Request request);

  /**
   * What is to be written.
   *
   * @param file what messages call the file
   * @param sheet the name that the script gave, if any
   * @param existing the file as it is now, if there is one
   * @param audit the run so far, with any warnings that rendering has added
   */
  record Request(
      Object value,
      String file,
      @Nullable String sheet,
      Supplier<Optional<byte[]>> existing,
      Supplier<Audit> audit,
      Monitor monitor) {
    /** A record becomes a page a field, unless the script asks for one sheet. */
    public List<Page> pages() {
      if (sheet == null && value instanceof Fields fields) {
        return fields.values().entrySet().stream()
            .map(field -> Reports.page(field.getKey(), field.getValue(), monitor))
            .toList();
      }
      return List.of(
          Reports.page(sheet != null ? sheet : Words.capitalised(Kinds.of(value)), value, monitor));
    }

    void refuseSheet() {
      if (sheet != null) {
        throw new MortException(
            "The option `sheet` is for workbooks, and " + file + " is none.",
            "Leave it out, or write to an .xlsx file.");
      }
    }
  }

  static OutputFormat of(String file) {
    String name = file.toLowerCase(Locale.ROOT);
    List<OutputFormat> formats = new ArrayList<>();
    ServiceLoader.load(OutputFormat.class).forEach(formats::add);
    formats.addAll(List.of(new CsvFormat(), new JsonFormat()));
    return formats.stream()
        .filter(format -> name.endsWith("." + format.ending()))
        .findFirst()
        .orElseThrow(
            () ->
                new MortException(
                    "The ending of " + Words.quote(file) + " names no format that Mort writes.",
                    "End it in "
                        + Words.list(
                            formats.stream().map(format -> "." + format.ending()).toList(), "or")
                        + "."));
  }
}

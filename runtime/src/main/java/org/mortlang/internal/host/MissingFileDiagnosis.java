package org.mortlang.internal.host;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Works out why a path leads to no file. */
final class MissingFileDiagnosis {
  private static final int MOST_LOOKED_AT = 1_000;

  private MissingFileDiagnosis() {}

  static UserError error(Path file) {
    return new UserError("There is no file " + file + ".", hint(file));
  }

  private static String hint(Path file) {
    String path = file.toString();
    if (path.matches("(?s)(.*[/\\\\])?(https?|ftp):.*")) {
      return "Mort reads no web addresses; download the file, and load that.";
    }
    if (path.matches("(?s)(.*[/\\\\])?~[/\\\\].*")) {
      return "Write your home folder in full, in place of ~.";
    }
    if (File.separatorChar == '/' && path.contains("\\")) {
      return "Put / between folders, which works on every system.";
    }
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    String name = String.valueOf(file.getFileName());
    if (!Files.isDirectory(folder)) {
      return "Its folder is not there either; check the spelling and the case of that.";
    }
    List<String> neighbours = names(folder);
    String lower = name.toLowerCase(Locale.ROOT);
    return Stream.concat(
            neighbours.stream()
                .filter(other -> other.toLowerCase(Locale.ROOT).startsWith(lower + ".")),
            neighbours.stream()
                .filter(
                    other -> Files.isDirectory(folder.resolve(other), LinkOption.NOFOLLOW_LINKS))
                .filter(other -> Files.exists(folder.resolve(other).resolve(name)))
                .map(other -> other + "/" + name))
        .findFirst()
        .map(found -> "Did you mean `" + found + "`?")
        .orElse(
            Words.suggest(
                name,
                neighbours,
                "Check its name; a path in a script starts at that script's folder."));
  }

  private static List<String> names(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .limit(MOST_LOOKED_AT)
          .map(file -> String.valueOf(file.getFileName()))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}

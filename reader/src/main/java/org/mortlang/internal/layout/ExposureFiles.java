package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.cells.Book;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;

/** Makes experience of a file of deaths and the file of exposures that goes with it. */
final class ExposureFiles {
  private final Loader.FileAccess inputs;
  private final LoadOptions options;
  private final Monitor monitor;

  ExposureFiles(Loader.FileAccess inputs, LoadOptions options, Monitor monitor) {
    this.inputs = inputs;
    this.options = options;
    this.monitor = monitor;
  }

  boolean hasDeathsBeside(String path) {
    return neighbour(path, "Exposures", "Deaths") != null;
  }

  Experience experience(String path, Observations read) {
    double[] deaths = read.cells().get(Role.DEATHS);
    double[] exposure = read.cells().get(Role.EXPOSURE);
    String second = null;
    if (deaths == null) {
      second = neighbour(path, "Exposures", "Deaths");
    } else if (exposure == null) {
      second =
          options.exposures() != null
              ? options.exposures()
              : neighbour(path, "Deaths", "Exposures");
    }
    if (second == null) {
      if (deaths == null) {
        throw new UserError(
            "There are exposures in " + path + ", but no numbers of deaths to go with them.",
            "Fill in the deaths, or load it with `as: \"table\"`.");
      }
      return new Experience(read.frame(), deaths, exposure, read.origin());
    }
    Role lacking = deaths == null ? Role.DEATHS : Role.EXPOSURE;
    Observations other = readSecond(second, path, lacking);
    requireMatch(path, read, second, other);
    double[] added = read.frame().take(other.frame(), requireNonNull(other.cells().get(lacking)));
    return new Experience(
        read.frame(),
        deaths == null ? added : deaths,
        deaths == null ? exposure : added,
        read.origin() + "; " + other.origin());
  }

  private Observations readSecond(String second, String first, Role lacking) {
    Book book = Loader.book(second, inputs.read(second), options.forSecondFile(name -> false));
    LoadOptions shared = options.forSecondFile(name -> WhereOption.mayName(name, book));
    TableAssembler found =
        TableAssembler.of(
            second, SheetSelection.of(second, book, shared, monitor), shared, lacking, monitor);
    if (!found.has(lacking)) {
      throw new UserError(
          "No %s by age was found in %s."
              .formatted(lacking == Role.DEATHS ? "count of deaths" : "exposure", second),
          "Check that it is the file that belongs to " + first + ".");
    }
    Observations other = found.observations(monitor);
    ResolvedBlock block = found.blocks().get(0);
    if (!found.has(Role.DEATHS)
        && block.columns.having(Role.EXPOSURE).stream().anyMatch(block::isPopulation)) {
      monitor.warn(
          PopulationCounts.asExposures(
              block, second, other.frame(), requireNonNull(other.cells().get(lacking))));
    }
    return other;
  }

  private void requireMatch(String path, Observations read, String second, Observations other) {
    if (!read.groupsMatch(other)) {
      throw new UserError(
          "%s and %s do not have the same age groups.".formatted(path, second),
          "Use deaths and exposures from the same source.");
    }
    AgeYearDomain frame = read.frame();
    boolean sameTop = frame.ages().last() == other.frame().ages().last();
    int lowerTop = Math.min(frame.ages().last(), other.frame().ages().last());
    boolean lowerIsOpen = frame.ages().last() == lowerTop ? frame.isOpen() : other.frame().isOpen();
    if (frame.hasYears() != other.frame().hasYears()
        || (!sameTop && lowerIsOpen && options.wants(lowerTop, null))) {
      throw new UserError(
          "%s has %s, which does not match the %s of %s."
              .formatted(path, frame, other.frame(), second),
          "Use deaths and exposures from the same source, or keep the `ages` that both have.");
    }
    if (!kept(frame).equals(kept(other.frame()))) {
      monitor.warn(
          "%s has %s, but %s has %s; cells that only one of them has count as missing."
              .formatted(path, frame, second, other.frame()));
    }
  }

  /** The ages and the years of a frame that the script asks for. */
  private List<List<Integer>> kept(AgeYearDomain frame) {
    return List.of(
        frame.ages().stream().filter(age -> options.wants(age, null)).boxed().toList(),
        Arrays.stream(frame.years()).filter(options::wantsYear).boxed().toList());
  }

  /** The file beside this one whose name has the other word, in the same case, if there is one. */
  private @Nullable String neighbour(String path, String word, String other) {
    String name = Loader.lastName(path);
    String folder = path.substring(0, path.length() - name.length());
    return Stream.<UnaryOperator<String>>of(
            text -> text,
            text -> text.toLowerCase(Locale.ROOT),
            text -> text.toUpperCase(Locale.ROOT))
        .filter(spelling -> name.contains(spelling.apply(word)))
        .map(spelling -> folder + name.replace(spelling.apply(word), spelling.apply(other)))
        .filter(inputs::exists)
        .findFirst()
        .orElse(null);
  }
}

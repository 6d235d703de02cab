package org.mortlang.internal.interpreter;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mortlang.internal.basis.Experience;

/** The national data beside the project, for the sweeps in .ci/full. */
public final class NationalData {
  private static final Path FOLDER = Path.of("../../shared/data/hmd");

  private NationalData() {}

  /** Deaths and exposures at single ages, by a name such as "DNK female". */
  public static Map<String, Experience> populations() throws IOException {
    assumeTrue(Files.isDirectory(FOLDER), "../shared/data/hmd is not here");
    Run run = new Run();
    Map<String, String> loads = new TreeMap<>();
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (Path file : files.toList()) {
        String name = file.getFileName().toString();
        run.file(name, Files.readAllBytes(file));
        if (name.matches("\\w+_Deaths_\\dx1.txt")) {
          Stream.of("female", "male")
              .forEach(
                  sex ->
                      loads.put(
                          name.substring(0, 3) + " " + sex,
                          "'%s' with sex: '%s'".formatted(name, sex)));
        } else if (name.endsWith(".csv")) {
          loads.put(name.replace(".csv", ""), "'" + name + "'");
        }
      }
    }
    Map<String, Experience> populations = new TreeMap<>();
    loads.forEach(
        (name, source) ->
            populations.put(
                name, (Experience) run.run("x = split_ages(load " + source + ")").get("x")));
    return populations;
  }
}

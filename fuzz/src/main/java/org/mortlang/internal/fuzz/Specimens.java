package org.mortlang.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mortlang.internal.core.Resources;

/** Values of every kind, ordinary and extreme. */
final class Specimens {
  private static final byte[] DATA =
      IntStream.range(0, 8 * 14)
          .mapToObj(
              i -> {
                int year = 2000 + i / 14;
                int age = 78 + i % 14;
                double rate = Math.exp(-10.5 + 0.1 * age - 0.02 * (year - 2000 + Math.sin(i)));
                return year + "," + age + "," + Math.round(5_000 * rate) + ",5000";
              })
          .collect(Collectors.joining("\n", "year,age,deaths,exposure\n", "\n"))
          .getBytes(UTF_8);

  private Specimens() {}

  /** A trial that has data.csv, with ages 78 to 91 in 2000 to 2007. */
  static Trial trial() {
    return new Trial()
        .with("data.csv", DATA)
        .with(
            "groups.csv",
            "age,deaths,exposure\n60-64,9,900\n65-69,15,800\n70-74,22,700\n75+,90,900"
                .getBytes(UTF_8))
        .with(
            "select.csv",
            "issue age,1,2,ultimate\n80,0.1,0.2,0.3\n81,0.2,0.3,0.4\n82,0.3,0.4,1".getBytes(UTF_8));
  }

  static Map<String, Object> bound() {
    return trial().prepare(Resources.text(Specimens.class, "specimens.mort"), Map.of());
  }
}

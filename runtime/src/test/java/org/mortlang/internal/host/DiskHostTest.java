package org.mortlang.internal.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mortlang.internal.core.UserError;

class DiskHostTest {
  private final DiskHost host =
      new DiskHost() {
        @Override
        public void print(String line) {}

        @Override
        public void warn(String message, String place) {}
      };

  @TempDir Path folder;

  @Test
  void replacingMakesFoldersAndLeavesNothingElseBehind() throws IOException {
    Path file = folder.resolve("a b/c/out.csv");
    host.replace(file, new byte[] {1});
    host.replace(file, new byte[] {2});
    try (Stream<Path> files = Files.list(file.getParent())) {
      assertThat(files).containsExactly(file);
    }
    assertThat(host.read(file)).containsExactly(2);
  }

  @Test
  void aPathThatCannotBeWrittenIsExplainedAndHarmsNothing() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "kept");
    assertThatThrownBy(() -> host.replace(file.resolve("out.csv"), new byte[1]))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("cannot be written");
    assertThatThrownBy(() -> host.replace(folder, new byte[1]))
        .hasMessageContaining("not an ordinary file");
    assertThat(file).hasContent("kept");
  }

  @ParameterizedTest
  @CsvSource({
    "data/danmark.csv, `denmark.csv`",
    "data/Denmark.CSV.txt, Check its name",
    "data/denmark, `denmark.csv`",
    "denmark.csv, `data/denmark.csv`",
    "dta/denmark.csv, Its folder is not there",
    "data\\denmark.csv, Put / between",
    "~/denmark.csv, home folder in full",
    "https://example.org/a.csv, download the file"
  })
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "its paths differ")
  void aWrongPathGetsAHint(String path, String hint) throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("denmark.csv"), "");
    assertThat(catchThrowableOfType(UserError.class, () -> host.read(folder.resolve(path))).hint())
        .contains(hint);
  }
}

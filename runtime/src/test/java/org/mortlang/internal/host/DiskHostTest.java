package org.mortlang.internal.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mortlang.internal.core.MortException;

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
        .isInstanceOf(MortException.class)
        .hasMessageContaining("cannot be written");
    assertThatThrownBy(() -> host.replace(folder, new byte[1]))
        .hasMessageContaining("not an ordinary file");
    assertThat(file).hasContent("kept");
  }

  @Test
  void aMisspeltFileGetsASuggestion() throws IOException {
    Files.writeString(folder.resolve("denmark.csv"), "");
    assertThat(
            catchThrowableOfType(
                    MortException.class, () -> host.read(folder.resolve("danmark.csv")))
                .hint())
        .contains("denmark.csv");
  }
}

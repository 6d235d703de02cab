package org.mortlang.internal.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.mortlang.internal.interpreter.Interpreter;
import org.mortlang.internal.interpreter.ParameterOverrides;
import org.mortlang.internal.interpreter.Program;

class FileWriteTest {
  @TempDir Path folder;

  private static final class Disk extends DiskHost {
    final List<String> warnings = new ArrayList<>();

    @Override
    public void print(String line) {}

    @Override
    public void warn(String message, String place) {
      warnings.add(message);
    }
  }

  /** Writes a draft, says so, and waits to be killed. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] folder) throws IOException {
      try (FileClaim claim = new FileClaim(Path.of(folder[0]), "file")) {
        Draft.write(claim.draft(), Path.of(folder[0], "file"), new byte[9]);
        System.out.println();
        System.in.read();
      }
    }
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @Test
  void editsAtOnceTakeTurns() throws Exception {
    Path file = Files.createFile(folder.resolve("file"));
    Runnable append =
        () -> {
          Host host = new Disk();
          for (int i = 0; i < 5; i++) {
            host.exclusively(file, () -> host.replace(file, new byte[host.read(file).length + 1]));
          }
        };
    List<Thread> runs = Stream.generate(() -> new Thread(append)).limit(4).toList();
    runs.forEach(Thread::start);
    for (Thread run : runs) {
      run.join();
    }
    assertThat(file).hasSize(20);
    assertThat(files()).containsExactly(file);
  }

  @Test
  void whatAnotherProgramSavesMeanwhileIsKept() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    Host host = new Disk();
    assertThatThrownBy(
            () ->
                host.exclusively(
                    file,
                    () -> {
                      new Disk().replace(file, "theirs".getBytes(StandardCharsets.UTF_8));
                      host.replace(file, new byte[1]);
                    }))
        .hasMessageContaining("another program changed it");
    assertThat(file).hasContent("theirs");
  }

  @Test
  void aDraftStaysWhileItsRunLivesAndGoesAfterAKill() throws Exception {
    Path file = Files.createFile(folder.resolve("file"));
    Process run =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Writer.class.getName(),
                folder.toString())
            .start();
    try {
      assertThat(run.getInputStream().read()).isPositive();
      try (FileClaim claim = new FileClaim(folder, "file")) {
        assertThat(claim.isAlone()).isFalse();
      }
      assertThat(files()).hasSize(3);
    } finally {
      run.destroyForcibly().waitFor();
    }
    Path old = Files.createFile(folder.resolve(".mort-" + UUID.randomUUID() + ".tmp"));
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));
    new Disk().replace(file, new byte[1]);
    assertThat(files()).containsExactly(file);
  }

  @Test
  void aRenameIsTriedAgain() throws IOException {
    AtomicInteger tries = new AtomicInteger();
    FileWrite.patiently(
        () -> {
          if (tries.incrementAndGet() < 3) {
            throw new AccessDeniedException("held");
          }
        },
        () -> {});
    assertThat(tries).hasValue(3);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void onlyItsWriterCanReachADraft() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    try (FileClaim claim = new FileClaim(folder, "file")) {
      Draft.write(claim.draft(), file, new byte[1]);
      assertThat(Files.getPosixFilePermissions(claim.draft().getParent()))
          .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void ownerGroupAndPermissionsStay() throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can give a file away");
    Path file = Files.writeString(folder.resolve("file"), "longer than the new");
    Files.setAttribute(file, "unix:uid", 1234);
    Files.setAttribute(file, "unix:gid", 5678);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
    new Disk().replace(file, new byte[] {7});
    assertThat(file).hasBinaryContent(new byte[] {7});
    assertThat(Files.readAttributes(file, "unix:uid,gid,mode"))
        .isEqualTo(Map.of("uid", 1234, "gid", 5678, "mode", 0100660));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anAccessListStays() throws Exception {
    assumeTrue(Files.exists(Path.of("/usr/bin/setfacl")), "setfacl is not installed");
    String file = Files.createFile(folder.resolve("file")).toString();
    int status = new ProcessBuilder("setfacl", "-m", "u:1234:rw,g::-", file).start().waitFor();
    assumeTrue(status == 0, "this file system has no access lists");
    new Disk().replace(Path.of(file), new byte[1]);
    assertThat(new ProcessBuilder("getfacl", "-n", file).start().getInputStream())
        .asString(StandardCharsets.UTF_8)
        .contains("user:1234:rw-", "group::---");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aHardLinkGetsAWarning() throws IOException {
    Files.createLink(folder.resolve("other.csv"), Files.createFile(folder.resolve("out.csv")));
    Disk host = new Disk();
    Path script = Files.writeString(folder.resolve("s.mort"), "write 1 to 'out.csv'");
    new Interpreter(host, Map.of()).run(Program.read(script, host), ParameterOverrides.NONE);
    assertThat(host.warnings).singleElement().asString().contains("out.csv", "hard links");
  }
}

package org.mortlang.internal.host;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** One replacement of a file on disk. It happens whole or not at all. */
final class FileWrite implements Closeable {
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
  private static final int LONGEST_PAUSE_MILLIS = 100;
  private static final int RENAMES = 8;

  private final Path target;
  private final FileClaim claim;

  /** The file as it was before it was read; null if the new content does not build on it. */
  private final @Nullable String expected;

  /** A step on the file system that may fail. */
  interface Step {
    void take() throws IOException;
  }

  private FileWrite(Path target, FileClaim claim, @Nullable String expected) {
    this.target = target;
    this.claim = claim;
    this.expected = expected;
  }

  /** Begins one whose content owes nothing to the file. */
  static FileWrite begin(Path file) throws IOException {
    Path target = target(file);
    return new FileWrite(target, claim(target), null);
  }

  /** Begins one once no other run is writing the file. It fails if another program saves first. */
  static FileWrite beginAlone(Path file, Runnable checkCancelled) throws IOException {
    Path target = target(file);
    for (long start = System.nanoTime(); System.nanoTime() - start < LONGEST_WAIT.toNanos(); ) {
      FileClaim claim = claim(target);
      if (claim.isAlone()) {
        return new FileWrite(target, claim, state(target));
      }
      claim.close();
      checkCancelled.run();
      pause(ThreadLocalRandom.current().nextInt(1, LONGEST_PAUSE_MILLIS));
    }
    throw refusal("another run of Mort is still writing it");
  }

  private static Path target(Path file) throws IOException {
    if (!Files.exists(file)) {
      return file.toAbsolutePath();
    }
    Path target = file.toRealPath();
    if (!Files.isRegularFile(target)) {
      throw refusal("it is not an ordinary file");
    }
    if (!Files.isWritable(target)) {
      throw refusal("it is read-only");
    }
    requireClosed(target);
    return target;
  }

  private static FileClaim claim(Path target) throws IOException {
    if (!Files.isDirectory(folder(target))) {
      Files.createDirectories(folder(target));
    }
    return new FileClaim(folder(target), String.valueOf(target.getFileName()));
  }

  private static Path folder(Path file) {
    return Objects.requireNonNullElse(file.getParent(), file);
  }

  Path folder() {
    return folder(target);
  }

  /**
   * Excel and LibreOffice keep a file beside each that they have open, and would save over this
   * one.
   */
  private static void requireClosed(Path file) throws FileSystemException {
    String name = String.valueOf(file.getFileName());
    for (String lock : List.of("~$" + name, ".~lock." + name + "#")) {
      if (Files.exists(file.resolveSibling(lock))) {
        throw refusal(
            "it is open in a spreadsheet program, as the file " + lock + " beside it shows");
      }
    }
  }

  private static String state(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return now.fileKey() + " " + now.lastModifiedTime() + " " + now.size();
    } catch (IOException absent) {
      return "";
    }
  }

  void finish(byte[] content) throws IOException {
    Draft.write(claim.draft(), target, content);
    patiently(() -> Files.move(claim.draft(), target, StandardCopyOption.ATOMIC_MOVE), this::check);
  }

  private void check() throws IOException {
    if (Files.exists(target)) {
      requireClosed(target);
    }
    if (expected != null && !expected.equals(state(target))) {
      throw refusal("another program changed it while Mort was writing");
    }
  }

  /**
   * Tries for about three seconds, since virus scanners and sync clients hold a new file for a
   * moment on Windows.
   *
   * @param check goes before each try, and ends them all if it fails
   */
  static void patiently(Step rename, Step check) throws IOException {
    for (int tries = 1; ; tries++) {
      check.take();
      try {
        rename.take();
        return;
      } catch (FileSystemException held) {
        if (tries == RENAMES || held instanceof NoSuchFileException) {
          throw held;
        }
        pause(10 << tries);
      }
    }
  }

  private static void pause(int millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run was stopped");
    }
  }

  private static FileSystemException refusal(String reason) {
    return new FileSystemException(null, null, reason);
  }

  @Override
  public void close() throws IOException {
    claim.close();
  }
}

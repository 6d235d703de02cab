package org.mortlang.internal.host;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.MortException;

/** A host whose files are those of this machine. */
public abstract class DiskHost implements Host {
  private @Nullable HmdClient hmd;

  /** The variables that hold the login for downloads, and the folder of their copies. */
  protected Map<String, String> environment() {
    return System.getenv();
  }

  @Override
  public byte[] download(String country, String file, boolean refresh) {
    String caches =
        environment()
            .getOrDefault(
                "XDG_CACHE_HOME", Path.of(System.getProperty("user.home"), ".cache").toString());
    Path copy =
        Path.of(
            environment().getOrDefault("MORT_CACHE", Path.of(caches, "mort").toString()),
            "hmd",
            country,
            file);
    if (!refresh && exists(copy)) {
      return read(copy);
    }
    if (hmd == null) {
      hmd = new HmdClient(environment(), this::isCancelled);
    }
    byte[] content = hmd.fetch(country, file);
    replace(copy, content);
    return content;
  }

  /**
   * Excel and LibreOffice keep a file beside each that they have open, and would save over this
   * one.
   */
  private static void requireClosed(Path file) throws FileSystemException {
    String name = String.valueOf(file.getFileName());
    for (String lock : List.of("~$" + name, ".~lock." + name + "#")) {
      if (Files.exists(file.resolveSibling(lock))) {
        throw new FileSystemException(
            null,
            null,
            "it is open in a spreadsheet program, as the file " + lock + " beside it shows");
      }
    }
  }

  @Override
  public byte[] read(Path file) {
    if (Files.isDirectory(file)) {
      throw new MortException(file + " is a folder, not a file.", "Name a file inside it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Limits.content(file, Files.size(file), in);
    } catch (NoSuchFileException e) {
      throw LostFile.error(file);
    } catch (IOException e) {
      throw new MortException(
          file + " cannot be read: " + reason(e) + ".",
          "Check that you may read it, and that no other program has locked it.");
    }
  }

  @Override
  public boolean exists(Path file) {
    return Files.isRegularFile(file);
  }

  /** Writes beside the file and then renames, which either happens whole or not at all. */
  @Override
  public void replace(Path file, byte[] content) {
    try {
      boolean existed = Files.exists(file);
      Path target = existed ? file.toRealPath() : file;
      if (existed && !Files.isRegularFile(target)) {
        throw new FileSystemException(null, null, "it is not an ordinary file");
      }
      if (existed && !Files.isWritable(target)) {
        throw new FileSystemException(null, null, "it is read-only");
      }
      if (existed) {
        requireClosed(target);
      }
      if (!Files.isDirectory(folder(target))) {
        Files.createDirectories(folder(target));
      }
      Path draft = folder(target).resolve(".mort-" + UUID.randomUUID() + ".tmp");
      try {
        writeDraft(draft, content);
        if (existed && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new MortException(
          file + " cannot be written: " + reason(e) + ".",
          "Nothing was changed; close the file if it is open in Excel, or write to another place.");
    }
  }

  private static void writeDraft(Path draft, byte[] content) throws IOException {
    try (FileChannel channel =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      ByteBuffer buffer = ByteBuffer.wrap(content);
      while (buffer.hasRemaining()) {
        channel.write(buffer);
      }
      channel.force(true);
    }
  }

  private static Path folder(Path file) {
    Path absolute = file.toAbsolutePath();
    return Objects.requireNonNullElse(absolute.getParent(), absolute);
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "access is denied";
    }
    String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
    return reason == null || reason.isEmpty()
        ? "a file stands where a folder should be"
        : (Character.toLowerCase(reason.charAt(0)) + reason.substring(1))
            .replaceAll("[.\\s]+$", "");
  }
}

package org.mortlang.internal.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Lets a script reach only the files that it was granted. */
public final class SandboxHost extends ForwardingHost {
  /**
   * What a script may reach. A place is a folder with all in it, or one file.
   *
   * @param base where relative paths start
   * @param memory files that are on no disk, by their path from the base; they hide those that are
   * @param writesToMemory whether a file outside the writable places is kept in memory, or refused
   */
  public record Grants(
      Path base,
      List<Path> readable,
      List<Path> writable,
      Map<String, byte[]> memory,
      boolean writesToMemory,
      boolean downloads) {}

  private final Grants grants;
  private final Map<String, byte[]> written = new ConcurrentSkipListMap<>();

  public SandboxHost(Host behind, Grants grants) {
    super(behind);
    this.grants = grants;
  }

  /** The files that were written to memory, by their path from the base. */
  public Map<String, byte[]> written() {
    return Collections.unmodifiableMap(written);
  }

  /** One spelling for each relative path, with forward slashes on every system. */
  public static String name(Path path) {
    return path.normalize().toString().replace(path.getFileSystem().getSeparator(), "/");
  }

  private Path absolute(Path file) {
    return grants.base.resolve(file).toAbsolutePath().normalize();
  }

  /** Its path from the base, or null if it is not below that. */
  private @Nullable String below(Path file) {
    Path base = absolute(Path.of(""));
    Path path = absolute(file);
    return path.startsWith(base) && !path.equals(base) ? name(base.relativize(path)) : null;
  }

  private byte @Nullable [] inMemory(Path file) {
    String name = below(file);
    return name == null ? null : written.getOrDefault(name, grants.memory.get(name));
  }

  @Override
  public byte[] read(Path file) {
    byte[] kept = inMemory(file);
    if (kept != null) {
      return kept;
    }
    Path real = within(grants.readable, file);
    if (real == null
        || (Files.exists(real) && !Files.isRegularFile(real) && !Files.isDirectory(real))) {
      throw new UserError(
          "The script is not allowed to read " + file + ".",
          grants.memory.isEmpty()
              ? "It can reach only the folders and files that it was granted."
              : "It was given " + Words.list(grants.memory.keySet(), "and") + ".");
    }
    return asNamed(file, real, () -> behind.read(real));
  }

  @Override
  public boolean exists(Path file) {
    Path real = within(grants.readable, file);
    return inMemory(file) != null || (real != null && behind.exists(real));
  }

  /** Where on disk the file would be written; null if that is in memory or not allowed. */
  private @Nullable Path writable(Path file) {
    return inMemory(file) == null ? within(grants.writable, file) : null;
  }

  @Override
  public void exclusively(Path file, Runnable edit) {
    Path real = writable(file);
    if (real == null) {
      edit.run();
      return;
    }
    asNamed(
        file,
        real,
        () -> {
          behind.exclusively(real, edit);
          return real;
        });
  }

  @Override
  public boolean hasHardLinks(Path file) {
    Path real = writable(file);
    return real != null && behind.hasHardLinks(real);
  }

  @Override
  public void replace(Path file, byte[] content) {
    Path real = writable(file);
    String name = below(file);
    if (real != null) {
      asNamed(
          file,
          real,
          () -> {
            behind.replace(real, content);
            return content;
          });
    } else if (grants.writesToMemory && name != null) {
      written.put(name, content);
    } else {
      throw new UserError(
          "The script is not allowed to write " + file + ".",
          "It can write only where it was granted that.");
    }
  }

  @Override
  public byte[] download(String country, String file, boolean refresh) {
    if (!grants.downloads) {
      throw Host.noDownloads();
    }
    return behind.download(country, file, refresh);
  }

  /** Messages name a file as the script does, and not by its place on the machine. */
  private static <T> T asNamed(Path file, Path real, Supplier<T> access) {
    try {
      return access.get();
    } catch (UserError e) {
      if (!e.getMessage().contains(real.toString())) {
        throw e;
      }
      throw new UserError(e.getMessage().replace(real.toString(), file.toString()), e.hint());
    }
  }

  /** The file's path without any link in it, if that lies in one of the places. */
  private @Nullable Path within(List<Path> places, Path file) {
    Path real = places.isEmpty() ? null : real(absolute(file));
    return real != null
            && places.stream()
                .map(place -> real(place.toAbsolutePath()))
                .anyMatch(place -> place != null && real.startsWith(place))
        ? real
        : null;
  }

  /** Follows every link in the part that exists; null if one leads nowhere. */
  private static @Nullable Path real(Path path) {
    Path existing = path;
    while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    try {
      return existing == null ? null : existing.toRealPath().resolve(existing.relativize(path));
    } catch (IOException e) {
      return null;
    }
  }
}

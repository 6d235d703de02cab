package org.mortlang.internal.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Workers;

/** Some jobs as bytes, which Spark carries to an executor, and their results as bytes again. */
final class SerializedJobs {
  private SerializedJobs() {}

  /** Stands for the driver's monitor while it travels. */
  private enum Absent {
    MONITOR
  }

  /**
   * What came of a parcel.
   *
   * @param results of the jobs before any that failed
   * @param fault the sentence and the hint of that one
   */
  private record Outcome<R>(List<R> results, List<String> warnings, List<String> fault)
      implements Serializable {}

  /** Empty if a job depends on something that cannot leave this process. */
  static Optional<byte[]> pack(Object content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object part) {
            return part instanceof Monitor ? Absent.MONITOR : part;
          }
        }) {
      out.writeObject(content);
    } catch (NotSerializableException e) {

      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Optional.of(bytes.toByteArray());
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T unpack(byte[] bytes, Monitor monitor) {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          {
            enableResolveObject(true);
          }

          @Override
          protected Object resolveObject(Object part) {
            return part == Absent.MONITOR ? monitor : part;
          }
        }) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("The driver and an executor have different jars.", e);
    }
  }

  /** Does a parcel's jobs in turn. A script's fault is a result, or Spark would try it again. */
  static byte[] work(byte[] parcel) {
    Set<String> warnings = new LinkedHashSet<>();
    List<Object> results = new ArrayList<>();
    List<String> fault = List.of();
    List<Workers.Job<?>> jobs = unpack(parcel, warnings::add);
    try {
      jobs.forEach(job -> results.add(job.get()));
    } catch (UserError e) {
      fault = List.of(e.getMessage(), e.hint());
    }
    return pack(new Outcome<>(results, List.copyOf(warnings), fault)).orElseThrow();
  }

  /** The results that came back; their warnings go to the monitor, and their fault is thrown. */
  static <R> List<R> open(byte[] returned, Monitor monitor) {
    Outcome<R> outcome = unpack(returned, monitor);
    outcome.warnings.forEach(monitor::warn);
    if (!outcome.fault.isEmpty()) {
      throw new UserError(outcome.fault.get(0), outcome.fault.get(1));
    }
    return outcome.results;
  }
}

package org.mortlang.internal.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.call.ScriptException;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Workers;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.host.DiskHost;
import org.mortlang.internal.render.JsonFormat;
import org.mortlang.internal.syntax.Span;

/** The host of a run from the command line. With `--json`, it gathers all that it would show. */
class ConsoleHost extends DiskHost {
  private final Screen screen;
  private final BooleanSupplier cancelled;
  private final Workers workers;
  private final boolean json;
  private final int threads;
  private final List<String> output = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  ConsoleHost(Console console, boolean json, int threads) {
    this.screen = console.screen();
    this.cancelled = console.cancelled();
    this.workers = console.workers();
    this.json = json;
    this.threads = threads;
  }

  @Override
  public void replace(Path file, byte[] content) {
    super.replace(file, content);
    if (!json) {
      screen.note("Wrote " + file);
    }
  }

  @Override
  public void print(String line) {
    if (json) {
      output.add(line);
    } else {
      screen.print(line);
    }
  }

  @Override
  public void warn(String message, String place) {
    if (json) {
      warnings.add(message);
    } else {
      screen.note("warning: " + message);
      screen.note(" --> " + place);
    }
  }

  @Override
  public void progress(String task, double share) {
    screen.progress(task, share);
  }

  @Override
  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public Workers workers() {
    return workers;
  }

  /** Shows how the run ended. */
  void finish(Map<String, Object> values, @Nullable UserError error) {
    if (json) {
      screen.print(json(values, error));
    } else if (error instanceof CancelledException) {
      screen.note("Stopped.");
    } else if (error != null) {
      Diagnostics.lines(error).forEach(screen::note);
    }
  }

  private String json(Map<String, Object> values, @Nullable UserError error) {
    StringWriter text = new StringWriter();
    try (JsonWriter writer = new JsonWriter(text)) {
      writer.beginObject().name("values");
      JsonFormat.brief(writer, new RecordValue(values));
      texts(writer.name("output"), output);
      texts(writer.name("warnings"), warnings);
      if (error != null) {
        writer
            .name("error")
            .beginObject()
            .name("message")
            .value(error.getMessage())
            .name("hint")
            .value(error.hint());
        if (error instanceof ScriptException located) {
          Span span = located.span();
          writer
              .name("file")
              .value(span.source().name())
              .name("line")
              .value(span.line())
              .name("column")
              .value(span.column());
          if (!span.cell().isEmpty()) {
            writer.name("cell").value(span.cell());
          }
        }
        writer.endObject();
      }
      writer.endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void texts(JsonWriter writer, List<String> texts) throws IOException {
    writer.beginArray();
    for (String text : texts) {
      writer.value(text);
    }
    writer.endArray();
  }
}

package org.mortlang;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mortlang.internal.builtin.Library;
import org.mortlang.internal.host.Host;
import org.mortlang.internal.host.QuotaHost;
import org.mortlang.internal.interpreter.Interpreter;

/** Where a value came from. Each later call on it has the same grants, and a fresh quota. */
record ValueOrigin(Interpreter origin) {
  /** For values that the host made itself. */
  static ValueOrigin sandbox() {
    Mort mort = Mort.create();
    Host host = mort.fence(new EmbeddedHost(mort.threads, Listener.LOG), Path.of(""), Map.of());
    return new ValueOrigin(new Interpreter(new QuotaHost(host, mort.quota), Map.of()));
  }

  Value call(Object function, List<?> arguments, Map<String, ?> options) {
    List<Object> unnamed = new ArrayList<>();
    arguments.forEach(
        argument -> unnamed.add(resolve(argument, "argument " + (unnamed.size() + 1))));
    Map<String, Object> named = new LinkedHashMap<>();
    options.forEach((name, option) -> named.put(name, resolve(option, name)));
    return Value.wrap(
        MortException.translating(() -> origin.renewed().call(function, unnamed, named)), this);
  }

  Value builtin(String name, List<?> arguments, Map<String, ?> options) {
    return call(MortException.translating(() -> Library.named(name)), arguments, options);
  }

  private Object resolve(Object given, String name) {
    return given instanceof Recipe<?> recipe
        ? recipe.make(this).raw
        : Conversions.toMort(given, name);
  }
}

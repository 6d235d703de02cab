package org.mortlang.internal.excel;

import org.apache.logging.log4j.simple.SimpleLoggerContextFactory;
import org.apache.logging.log4j.spi.Provider;

/**
 * POI logs through Log4j, which complains on standard output if it has no back end. This is the one
 * that it would fall back on, and any that the host has comes first.
 */
public final class LastResortLog extends Provider {
  public LastResortLog() {
    super(Integer.MIN_VALUE, CURRENT_VERSION, SimpleLoggerContextFactory.class);
  }
}

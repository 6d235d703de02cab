package org.mortlang.internal.excel;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.message.MessageFactory;
import org.apache.logging.log4j.simple.SimpleLogger;
import org.apache.logging.log4j.simple.SimpleLoggerContext;
import org.apache.logging.log4j.simple.SimpleLoggerContextFactory;
import org.apache.logging.log4j.spi.ExtendedLogger;
import org.apache.logging.log4j.spi.LoggerContext;
import org.apache.logging.log4j.spi.LoggerContextFactory;
import org.apache.logging.log4j.spi.Provider;

/**
 * POI logs through Log4j, which without a back end complains on standard output, and prints a stack
 * trace for each damaged workbook. This is the back end that it would fall back on, with POI turned
 * off. Any that the host has comes first.
 */
public final class LastResortLog extends Provider {
  private final LoggerContext context =
      new SimpleLoggerContext() {
        @Override
        public ExtendedLogger getLogger(String name, MessageFactory messages) {
          ExtendedLogger logger = super.getLogger(name, messages);
          if (logger instanceof SimpleLogger simple
              && (name.startsWith("org.apache.poi.") || name.startsWith("org.apache.xmlbeans."))) {
            simple.setLevel(Level.OFF);
          }
          return logger;
        }
      };

  public LastResortLog() {
    super(Integer.MIN_VALUE, CURRENT_VERSION);
  }

  @Override
  public LoggerContextFactory getLoggerContextFactory() {
    return new SimpleLoggerContextFactory() {
      @Override
      public LoggerContext getContext(
          String caller, ClassLoader loader, Object external, boolean current) {
        return context;
      }
    };
  }
}

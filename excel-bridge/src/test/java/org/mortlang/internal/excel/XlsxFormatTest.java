package org.mortlang.internal.excel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mortlang.internal.core.MortException;

class XlsxFormatTest {
  @Test
  void aFailureWithoutATraceCountsAsDamage() {
    RuntimeException seenOften = new NullPointerException();
    seenOften.setStackTrace(new StackTraceElement[0]);
    assertThat(XlsxFormat.isFromPoi(seenOften)).isTrue();
  }

  @Test
  void mortsOwnErrorsAndFaultsDoNot() {
    assertThat(XlsxFormat.isFromPoi(new MortException("It does not fit.", "Move it."))).isFalse();
    assertThat(XlsxFormat.isFromPoi(new IllegalStateException())).isFalse();
  }
}

package org.mortlang.internal.addin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoubtfulZeroTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          =MORT.QX(A:B,0)                      | true
          =MORT.QX("f(a, b)", 0%, D1)          | true
          =MORT.QX('a,b'!A:B,{0;1})            | true
          =MORT.QX(T[[a],[b]],D1-65)           | true
          =_xldudf_MORT_QX(A:B;0)              | true
          =MORT.QX(A:B,D1)                     | false
          =MORT.QX(A:B,[Other]S!D1)            | false
          =MORT.QX(A:B,'a-b'!D1)               | false
          =MORT.QX(A:B,VLOOKUP(1+1,D:E,2,0))   | false
          =MORT.QX(A:B,0)+MORT.QX(A:B,age)     | false
          =MORT.QXT(A:B,0)                     | false
          =MYLAMBDA(A:B,0)                     | false
          =MORT.QX(A:B,0                       | false
          """)
  void onlyNumbersAndArithmeticAreCertain(String formula, boolean certain) {
    assertThat(new DoubtfulZero(CellFunction.QX, 1).isCertainIn(formula)).isEqualTo(certain);
  }
}

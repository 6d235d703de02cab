package org.mortlang.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.interpreter.Run;

/** Files with one row a person are tables, whatever their columns are called. */
class MemberFilesTest {
  @Property(seed = "13", tries = 40)
  void peopleWithAgesAndDeathsAreATable(
      @ForAll @IntRange(min = 30, max = 300) int size,
      @ForAll boolean sorted,
      @ForAll boolean exact,
      @ForAll long seed) {
    Random random = new Random(seed);
    DoubleStream ages = random.doubles(size, 60, 75).map(age -> exact ? age : Math.floor(age));
    String rows =
        (sorted ? ages.sorted() : ages)
            .mapToObj(
                age ->
                    "%s,%s,%s"
                        .formatted(Numbers.exact(age), random.nextInt(2), random.nextInt(9) + 1))
            .collect(Collectors.joining("\n"));
    Run run = new Run().file("f", "age,death,exposure\n" + rows);
    assertThat(((Table) run.run("t = load 'f'").get("t")).size()).isEqualTo(size);
    assertThat(run.warnings).isEmpty();
  }

  @Test
  void aSmallSchemesCountsAreNoPeople() {
    assertThat(
            new Run()
                .file("f", "age,deaths,exposure\n60,0,10\n61,1,10\n62,0,8")
                .run("t = load 'f'")
                .get("t"))
        .isInstanceOf(Experience.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,name,pension\n,,(EUR)\n1,A,10\n2,B,20\n3,C,40",
        "id,name,pension\nno,text,GBP pa\n1,A,10\n2,B,20\n3,C,40",
        "id,name,pension\n1,A,10\n2,B,20\n3,C,40\nTotal,,70",
        "id,name,pension\n1,A,10\n2,B,20\n3,C,40\n,,70",
        "pension,id,name\n10,1,A\n20,2,B\n40,3,C\n70,,Total",
        "id,name,pension\nLfd. Nr.,,Kronen\n1,A,10\n2,B,20\n3,C,40",
        "id,name,pension\n1,A,10\n2,B,20\n,Subtotal,30\n3,C,40\n,Grand total,70"
      })
  void unitsAndTotalsAreLeftOutWithANote(String text) {
    Run run = new Run().file("f", text);
    assertThat(run.numbers("x = (load 'f').pension")).containsExactly(10, 20, 40);
    assertThat(run.warnings).singleElement().asString().contains("was left out");
  }

  @Test
  void aMemberMayBeCalledTotal() {
    Run run = new Run().file("f", "name,pension\nA,10\nTotal Oil,20\nAll Saints,40");
    assertThat(run.numbers("x = (load 'f').pension")).containsExactly(10, 20, 40);
    assertThat(run.warnings).isEmpty();
  }

  @Test
  void rowsArePickedAndHeadingsAnswerToPlainNames() {
    Run run =
        new Run()
            .file("f", "Scheme Part,Annual-Pension\nNorth,10\nSouth,20\nnorth east,30\nNorth,40");
    assertThat(run.numbers("x = (load 'f' with where: {scheme_part: 'north'}).annual_pension"))
        .containsExactly(10, 40);
    assertThat(run.error("x = load 'f' with where: {scheme_part: 'West'}"))
        .contains("\"North\", \"South\" or \"north east\"");
  }

  @Test
  void aFirstRecordWithABadNumberIsNotTakenForTheHeadings() {
    Run run = new Run().file("f", "id,born,pension\na,1940-03-14,about 4000\nb,1945-11-30,900\n");
    assertThat(run.run("x = (load 'f').id[1]").get("x")).isEqualTo("a");
  }

  @Test
  void marksAmongDatesAndTruthValuesAreMissing() {
    Run run = new Run().file("f", "id,left,died\n1,2016-05-17,TRUE\n2,NA,NA\n");
    assertThat(run.numbers("m = load 'f'\nx = [sum(is_missing(m.left)), sum(is_missing(m.died))]"))
        .containsExactly(1, 1);
  }
}

package org.mortlang.internal.kind;

import java.util.List;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.report.BasisReports;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.ReportTable;
import org.mortlang.internal.report.StudyReports;
import org.mortlang.internal.study.RecordExperience;

/** Experience from member records, which also says what was made of them. */
final class RecordExperienceKind extends ExperienceKind<RecordExperience> {
  RecordExperienceKind() {
    super(RecordExperience.class);
  }

  @Override
  Page page(String name, RecordExperience seen, Monitor monitor) {
    return StudyReports.experience(name, seen);
  }

  @Override
  void print(RecordExperience seen, Printer printer, Monitor monitor) {
    printer.page(
        new Page(
            "",
            plainPage("", seen, monitor).subtitle(),
            List.of(ReportTable.facts("", seen.facts()))));
  }

  /** The cells alone, so that `load` reads them back. */
  @Override
  Page plainPage(String name, RecordExperience seen, Monitor monitor) {
    return BasisReports.rates(name, seen);
  }
}

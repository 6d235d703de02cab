package org.mortlang.internal.report;

/** Something that stands on a page. */
public sealed interface PageElement permits ReportTable, ChartSpec {}

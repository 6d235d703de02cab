package org.mortlang.internal.report;

/** Something that stands on a page. */
public sealed interface Part permits Listing, Chart {}

package org.mortlang.internal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  /** From the bottom up. Each package may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "core",
          "data",
          "statistics",
          "cells",
          "basis",
          "fitting",
          "preparation",
          "law",
          "forecast",
          "layout",
          "model",
          "simulation",
          "valuation",
          "report",
          "host",
          "syntax",
          "builtin",
          "interpreter",
          "excel",
          "cli");

  private static final JavaClasses MORT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.mortlang");

  private static String[] packages(List<String> layers) {
    return layers.stream()
        .map(layer -> "org.mortlang.internal." + layer + "..")
        .toArray(String[]::new);
  }

  @Test
  void dependenciesPointDownwards() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(MORT);
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(i - 1, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(i, LAYERS.size())))
          .check(MORT);
    }
  }

  @ParameterizedTest
  @CsvSource({"org.antlr.., syntax", "org.apache.poi.., excel", "picocli.., cli"})
  void aLibraryStaysInItsModule(String library, String layer) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(List.of(layer)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(MORT);
  }

  @Test
  void onlyHostsReachTheOutside() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(List.of("host", "cli")))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Files.class, File.class, PrintStream.class)
        .check(MORT);
  }
}

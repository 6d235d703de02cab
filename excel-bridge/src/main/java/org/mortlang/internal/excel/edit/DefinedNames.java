package org.mortlang.internal.excel.edit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.excel.formula.FormulaTexts;
import org.mortlang.internal.excel.formula.Precedents;
import org.mortlang.internal.excel.ooxml.Element;
import org.mortlang.internal.excel.ooxml.OwnershipNames;

/** A workbook's defined names. A scope is the position of a sheet among all, also macro sheets. */
final class DefinedNames {
  static final int GLOBAL = -1;
  static final String PRINT_AREA = "_xlnm.Print_Area";

  private static final String SCOPE = "localSheetId";
  private static final Pattern LEGAL = Pattern.compile("[\\p{L}_\\\\][\\p{L}\\p{N}_.\\\\]{0,254}");
  private static final Pattern R1C1 = Pattern.compile("(?i)(R\\d*)?(C\\d*)?|TRUE|FALSE");

  private final Element workbook;

  DefinedNames(Element workbook) {
    this.workbook = workbook;
  }

  static boolean isLegal(String name) {
    return LEGAL.matcher(name).matches()
        && !R1C1.matcher(name).matches()
        && Area.parse(name) == null;
  }

  static int scope(Element name) {
    return name.number(SCOPE, GLOBAL);
  }

  List<Element> all() {
    return workbook.childOrEmpty("definedNames").children();
  }

  /** The formulas of a scope's names, by their names. */
  Map<String, String> in(int scope) {
    Map<String, String> formulas = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Element name : all()) {
      if (scope(name) == scope) {
        formulas.put(name.get("name"), name.text());
      }
    }
    return formulas;
  }

  void define(int scope, String name, String formula) {
    all().stream()
        .filter(each -> scope(each) == scope && each.get("name").equalsIgnoreCase(name))
        .findFirst()
        .ifPresentOrElse(known -> known.setText(formula), () -> add(scope, name, formula));
  }

  Element add(int scope, String name, String formula) {
    Element list = workbook.ensure("definedNames", OpenWorkbook.ORDER);
    Element added = list.add(list.create("definedName")).set("name", name).setText(formula);
    return scope == GLOBAL ? added : added.set(SCOPE, scope);
  }

  void remove(int scope, Predicate<String> names) {
    workbook
        .childOrEmpty("definedNames")
        .removeIf(name -> scope(name) == scope && names.test(name.get("name")));
  }

  /** Keeps names with their sheets when one is put in at this position. */
  void insertSheet(int position) {
    all().stream()
        .filter(name -> scope(name) >= position)
        .forEach(name -> name.set(SCOPE, scope(name) + 1));
  }

  /**
   * Mort 0.1 did not count macro and dialog sheets, and so gave its names to the wrong sheet. They
   * point at the right one.
   */
  void rescopeMarks(List<String> sheets) {
    for (Element name : all()) {
      int meant = sheets.indexOf(FormulaTexts.firstSheet(name.text()));
      if (OwnershipNames.isMark(name.get("name"))
          && meant > scope(name)
          && scope(name) != GLOBAL
          && in(scope(name)).keySet().stream().noneMatch(OwnershipNames::isRecord)) {
        remove(meant, name.get("name")::equalsIgnoreCase);
        name.set(SCOPE, meant);
      }
    }
  }

  Map<Precedents.NameUse, String> definitions() {
    Map<Precedents.NameUse, String> definitions = new HashMap<>();
    for (Element name : all()) {
      definitions.put(new Precedents.NameUse(name.get("name"), scope(name)), name.text());
    }
    return definitions;
  }
}

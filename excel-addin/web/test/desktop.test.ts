import assert from "node:assert/strict";
import { describe, it } from "node:test";
import type { Page } from "playwright-core";
import { type SheetData, sheetOf } from "./book";
import { annuity, book, panesOf, photograph, run, script, sheet, skip, TABLE, WOMEN } from "./browser";
import { Mort } from "./mort";
import type { Argument } from "./office";

describe("what desktop Excel does, and what owners do", { skip }, () => {
  const open = panesOf(new Mort());
  const DATA = "Bob's table";
  const at = (cells: string, name = DATA): Argument => ({ sheet: name, cells });
  const given = (value: number | string): Argument => ({ text: JSON.stringify(value), value: [[value]] });
  const enter = (page: Page, cell: string, name: string, ...all: Argument[]) =>
    page.evaluate((call) => standIn.enter(...call), [cell, name, all] as [string, string, Argument[]]);

  async function messages(page: Page): Promise<string[]> {
    await page.evaluate(() => new Promise((wake) => setTimeout(wake, 10)));
    return page.locator("#formulas div").allInnerTexts();
  }

  function assertNear(actual: unknown, expected: number): void {
    assert.ok(Math.abs(Number(actual) - expected) < 1e-10, `${actual} is not ${expected}`);
  }

  /** Changes a sheet as its owner would. */
  async function edit(page: Page, name: string, change: (data: SheetData) => void): Promise<void> {
    const changed = await book(page);
    change(changed.sheets.find((each) => each.name === name) ?? assert.fail(name));
    await page.evaluate((all) => Object.assign(standIn.book, all), changed);
  }

  it("tells empty cells from zeros", async () => {
    const page = await open(sheetOf("Sheet1", [[0]]), sheetOf(DATA, TABLE));
    const table = at("A1:B200");
    assertNear(await enter(page, "C1", "ANNUITY", table, given(65), at("A1", "Sheet1")), annuity(65, 0));
    assertNear(await enter(page, "C2", "ANNUITY", table, given(0), given(0), at("Z1")), annuity(0, 0));
    assertNear(await enter(page, "C3", "QXT", table, at("A1"), at("Z1")), 0.05);
    assertNear(await enter(page, "C4", "EVAL", given("mean(q)"), given("q"), at("B110:B200")), 1.05 / 2);
    assert.deepEqual(await messages(page), []);
    assert.equal(await enter(page, "C5", "ANNUITY", table, given(65), at("D1")), "#VALUE!");
    await edit(page, DATA, ({ cells }) => delete cells.B71);
    assert.equal(await enter(page, "C6", "ANNUITY", table, given(65), given(0.03)), "#VALUE!");
    assert.match(
      (await messages(page)).join("\n"),
      /^Sheet1!C6: .*\b70\b.*\nSheet1!C5: The argument `interest` is empty/,
    );
  });

  it("warns of a 0 that it cannot look up", async () => {
    const page = await open(sheetOf("Sheet1", []), sheetOf(DATA, TABLE));
    const calculated = (text: string, value: unknown[][] = [[0]]): Argument => ({ text, value });
    await enter(page, "C1", "ANNUITY", calculated("HSTACK(A:A,B:B)", TABLE), calculated("A9-65"), given(0.03));
    assert.deepEqual(await messages(page), []);
    await Promise.all([
      enter(page, "C2", "ANNUITY", at("A1:B200"), given(65), calculated('VLOOKUP("a,b",D:E,2,0)')),
      enter(page, "C3", "ANNUITY", at("A1:B200"), given(65), at("A1", "[Rates.xlsx]Now")),
      enter(page, "C4", "ANNUITY", at("A1:B200"), given(65), at("A1", "Deleted")),
    ]);
    const [warning = "", ...others] = await messages(page);
    assert.match(warning, /^(Sheet1!C[234][,:] ){3}A 0 in `interest` may stand for an empty cell/);
    assert.deepEqual(others, []);
    assert.ok((await page.evaluate(() => standIn.timesShown)) > 0);
  });

  it("lists the cells that fail until they are corrected", async () => {
    const page = await open(sheetOf("Sheet1", []), sheetOf(DATA, TABLE));
    const fail = (cell: string) => enter(page, cell, "ANNUITY", at("A1:B111"), given(65), at("D1"));
    await Promise.all(Array.from({ length: 12 }, (_, i) => fail(`C${i + 1}`)));
    await enter(page, "E1", "ANNUITY", at("A1:B111"), given(65), given(0.03), given("trem: 2"));
    assert.match((await messages(page)).join("\n"), /^Sheet1!E1: .*Did you mean `term`.*\n.* and 4 more: The argument/);
    await photograph(page, "formulas");
    await enter(page, "E1", "ANNUITY", at("A1:B111"), given(65), given(0.03), given("term: 2"));
    assert.equal((await messages(page)).length, 1);
    await page.getByRole("button", { name: "Clear" }).click();
    assert.deepEqual(await messages(page), []);
  });

  it("draws thin lines, and loses nothing else to a chart that fails", async () => {
    const page = await open(
      sheetOf("Data", WOMEN),
      script(
        "m = fit lee_carter to (load workbook with sheet: 'Data')",
        "write {Model: m, Outlook: qx((simulate m with paths: 50), 65, 2013..2030), Last: 7} to workbook",
      ),
    );
    assert.equal(await run(page), "Done. Wrote Model, Outlook, Last, About.");
    assert.equal(await page.locator(".warning").count(), 0);
    const title = (await sheet(page, "Model"))?.charts[0]?.name.replace(/^Mort \d+: /, "");
    await page.evaluate((refusedChart) => {
      Object.assign(standIn.book, { refusedChart, sheets: standIn.book.sheets.slice(0, 2) });
    }, title);
    assert.equal(await run(page), "Done. Wrote Model, Outlook, Last, About.");
    assert.match(await page.locator(".warning").innerText(), /could not finish the chart .* on the sheet "Model"/);
    assert.equal((await sheet(page, "Outlook"))?.charts.length, 1);
    assert.equal((await sheet(page, "Last"))?.cells.A6, 7);
  });

  it("keeps the owner's cells, formats, names and charts, as the command line does", async () => {
    const page = await open(
      sheetOf("Data", WOMEN),
      script(
        "d = load workbook with sheet: 'Data'",
        "write {S: series(1..3, [4, 5, 6]), Grid: mx(d, 60..62, 2000..2002)} to workbook",
      ),
    );
    assert.match(await run(page), /^Done/, await page.locator("#results").innerText());
    await edit(page, "S", (data) => {
      data.cells.Z1 = "mine";
      data.coloured.push("B6");
      data.names.Mort_rate = "0.03";
      data.conditions.push({ cells: "B6:B8", type: "CellValue" });
      const [chart = assert.fail()] = data.charts;
      data.charts = [
        { ...chart, top: 400 },
        { ...chart, top: 800 },
      ];
    });
    await edit(page, "Grid", ({ conditions }) => conditions.push({ cells: "B6:B8", type: "CellValue" }));
    for (const _ of ["second", "third"]) {
      assert.match(await run(page), /^Done/);
      const kept = await sheet(page, "S");
      assert.deepEqual(
        [kept?.cells.Z1, kept?.coloured, kept?.names.Mort_rate, kept?.conditions.length],
        ["mine", ["B6"], "0.03", 1],
      );
      assert.deepEqual(kept?.charts.map(({ top }) => top).sort(), [400, 800]);
      assert.deepEqual(
        (await sheet(page, "Grid"))?.conditions.map(({ type }) => type),
        ["CellValue", "ColorScale"],
      );
    }
    await edit(page, "S", ({ cells }) => Object.assign(cells, { B7: 99 }));
    assert.equal(await run(page), "Stopped by an error.");
    assert.match(await page.locator(".error").innerText(), /1 cell that Mort did not write \(B7\)/);
    assert.equal((await sheet(page, "S"))?.cells.B7, 99);
  });

  it("writes nothing over an edit made during the run, nor over the About sheet", async () => {
    const page = await open(script("write {S: 1} to workbook"));
    await run(page);
    await page.route(
      "**/api/runs",
      async (route) => {
        await edit(page, "S", ({ cells }) => Object.assign(cells, { A6: "typed" }));
        await page.evaluate(() => standIn.listeners.map((listener) => listener({ worksheetId: "S" })));
        await route.continue();
      },
      { times: 1 },
    );
    assert.equal(await run(page), "Stopped by an error.");
    assert.match(await page.locator(".error").innerText(), /"S" was edited while the script ran/);
    assert.equal((await sheet(page, "S"))?.cells.A6, "typed");

    await edit(page, "About", ({ cells }) => Object.assign(cells, { H1: "a note" }));
    await page.fill(".cm-content", "write {About: 2} to workbook");
    assert.equal(await run(page), "Done. Wrote About, About Mort.");
    assert.equal((await sheet(page, "About Mort"))?.cells.H1, "a note");
  });
});

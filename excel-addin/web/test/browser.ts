import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before } from "node:test";
import { buildSync } from "esbuild";
import { type Browser, chromium, type Page } from "playwright-core";
import type { Cell } from "../src/protocol";
import { type Book, type SheetData, sheetOf } from "./book";
import { CHROMIUM, type Mort, ROOT } from "./mort";

export const WOMEN: Cell[][] = [
  ["year", "age", "deaths", "exposure"],
  ...readFileSync(join(ROOT, "examples/data/denmark.csv"), "utf8")
    .split("\n")
    .filter((line) => line.startsWith("female"))
    .map((line) => line.split(",").slice(1).map(Number))
    .filter(([year = 0, age = 0]) => year >= 1990 && age >= 50 && age <= 98),
];

/** Ages 0 to 110; the annuity on it is a geometric series. */
export const TABLE = Array.from({ length: 111 }, (_, age) => [age, age < 110 ? 0.05 : 1]);
export const annuity = (age: number, interest: number) =>
  (1 - (0.95 / (1 + interest)) ** (111 - age)) / (1 - 0.95 / (1 + interest));

export const skip = !CHROMIUM && !process.env.MORT_REQUIRE_TOOLS && "chromium is not installed";

/** Starts the server and Chromium for a suite, and gives the way to open the pane on some sheets. */
export function panesOf(mort: Mort): (...sheets: SheetData[]) => Promise<Page> {
  let browser: Browser;

  before(async () => {
    await mort.start();
    browser = await chromium.launch({ executablePath: CHROMIUM });
  });

  after(async () => {
    await browser?.close();
    mort.stop();
  });

  return async (...sheets) => {
    const page = await browser.newPage({
      viewport: { width: 350, height: 720 },
      deviceScaleFactor: 2,
      ignoreHTTPSErrors: true,
    });
    const office = buildSync({ entryPoints: ["test/office.ts"], bundle: true, write: false }).outputFiles[0]?.text;
    await page.route("**/hosted/office.js", (route) => route.fulfill({ contentType: "text/javascript", body: office }));
    await page.addInitScript(
      `globalThis.standIn = ${JSON.stringify({ book: { sheets, names: {} }, functions: {}, timesShown: 0 })}`,
    );
    await page.goto(mort.pane.href);
    await page.locator("#run:enabled").waitFor();
    return page;
  };
}

export const script = (...lines: string[]) =>
  sheetOf(
    "Mort",
    lines.map((line) => [line]),
  );
export const book = (page: Page): Promise<Book> => page.evaluate(() => standIn.book);
export const sheet = async (page: Page, name: string) => (await book(page)).sheets.find((each) => each.name === name);
export const photograph = (page: Page, name: string) => page.screenshot({ path: `target/${name}.png` });

export async function run(page: Page): Promise<string> {
  await page.click("#run");
  await page.locator("#run:enabled").waitFor({ timeout: 120_000 });
  return page.locator("#task").innerText();
}

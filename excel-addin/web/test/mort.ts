import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";

export const ROOT = resolve("../..");
const LAUNCHER = join(ROOT, "mort");

/** The real server, on a free port and with files of its own. */
export class Mort {
  readonly folder = mkdtempSync(join(tmpdir(), "mort-"));
  private process?: ChildProcess;

  async start(): Promise<void> {
    const server = spawn(LAUNCHER, ["addin", "excel", "--port", "0", "--folder", this.folder], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    this.process = server;
    for await (const line of createInterface(server.stdout)) {
      if (line.startsWith("Mort is serving")) return;
    }
    throw new Error("The server did not start.");
  }

  startAgain(): string {
    return execFileSync(LAUNCHER, ["addin", "excel", "--port", "0", "--folder", this.folder], {
      encoding: "utf8",
      timeout: 60_000,
    });
  }

  read(file: string): string {
    return readFileSync(join(this.folder, file), "utf8");
  }

  /** As Excel finds it in the manifest. */
  get pane(): URL {
    return new URL(/id="Pane" DefaultValue="([^"]+)"/.exec(this.read("manifest.xml"))?.[1] ?? "");
  }

  /** The command line's result for a script or a workbook. */
  run(
    name: string,
    content: string | Uint8Array,
  ): { values: Record<string, unknown>; output: string[]; warnings: string[] } {
    writeFileSync(join(this.folder, name), content);
    return JSON.parse(execFileSync(LAUNCHER, ["run", join(this.folder, name), "--json"], { encoding: "utf8" }));
  }

  stop(): void {
    this.process?.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export const CHROMIUM = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);

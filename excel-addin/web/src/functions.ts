import type { Answer, Cell, Language } from "./protocol";
import { request } from "./server";

/** Excel starts all the formulas that it can before it waits for one. */
const GATHERING_MILLIS = 30;
const MOST_CALLS = 2_000;
const MOST_CHARACTERS = 8_000_000;

/** Formulas that go to the server together, with each distinct argument once. */
class Batch {
  private readonly ranges = new Map<string, number>();
  private readonly calls: { name: string; arguments: number[] }[] = [];
  private characters = 0;
  private isSent = false;
  private readonly answers = new Promise((wake) => setTimeout(wake, GATHERING_MILLIS)).then(() => this.send());

  get isOpen(): boolean {
    return !this.isSent && this.calls.length < MOST_CALLS && this.characters < MOST_CHARACTERS;
  }

  async add(name: string, given: unknown[]): Promise<Answer> {
    const position = this.calls.push({ name, arguments: given.map((range) => this.place(range)) }) - 1;
    return (await this.answers)[position] as Answer;
  }

  private place(range: unknown): number {
    const json = JSON.stringify(range ?? null);
    const known = this.ranges.get(json);
    if (known !== undefined) {
      return known;
    }
    this.characters += json.length;
    return this.ranges.set(json, this.ranges.size).size - 1;
  }

  private send(): Promise<Answer[]> {
    this.isSent = true;
    const ranges = [...this.ranges.keys()].join(",");
    return request("POST", "calculate", `{"ranges":[${ranges}],"calls":${JSON.stringify(this.calls)}}`);
  }
}

export function associateFunctions(language: Language, warn: (message: string) => void): void {
  let batch: Batch | undefined;

  async function calculate(name: string, given: unknown[]): Promise<Cell[][]> {
    batch = batch?.isOpen ? batch : new Batch();
    // Only #N/A and #VALUE! can carry a message.
    const answer = await batch.add(name, given).catch((failure: Error) => {
      throw new CustomFunctions.Error(CustomFunctions.ErrorCode.notAvailable, failure.message);
    });
    for (const warning of answer.warnings) {
      warn(`MORT.${name}: ${warning}`);
    }
    if (!answer.cells) {
      throw new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, answer.error);
    }
    return answer.cells;
  }

  for (const { id, parameters } of language.functions) {
    // Excel adds an argument of its own, and gathers those that repeat into one.
    CustomFunctions.associate(id, (...given: unknown[]) =>
      calculate(
        id,
        parameters.flatMap((parameter, i) => (parameter.repeating ? ((given[i] ?? []) as unknown[]) : [given[i]])),
      ),
    );
  }
}

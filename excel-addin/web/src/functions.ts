import { type Call, type CheckedCall, checkBlanks } from "./blanks";
import type { FormulaMessages } from "./messages";
import type { Answer, Cell, Language } from "./protocol";
import { request } from "./server";

/** Excel starts all the formulas that it can before it waits for one. */
const GATHERING_MILLIS = 30;
const MOST_CALLS = 2_000;
const MOST_CHARACTERS = 8_000_000;

/** Sends calls with each distinct argument once, in as many requests as their size needs. */
async function send(calls: CheckedCall[]): Promise<Answer[]> {
  const ranges = new Map<string, number>();
  let characters = 0;
  const place = (range: unknown): number => {
    const json = JSON.stringify(range ?? null);
    if (!ranges.has(json)) {
      characters += json.length;
      ranges.set(json, ranges.size);
    }
    return ranges.get(json) as number;
  };
  const sent = [];
  for (const { given, ...call } of calls) {
    sent.push({ ...call, arguments: given.map(place) });
    if (characters > MOST_CHARACTERS) {
      break;
    }
  }
  const body = `{"ranges":[${[...ranges.keys()].join(",")}],"calls":${JSON.stringify(sent)}}`;
  const answers = await request<Answer[]>("POST", "calculate", body);
  return sent.length < calls.length ? answers.concat(await send(calls.slice(sent.length))) : answers;
}

/** Formulas that are checked and sent together. */
class Batch {
  private readonly calls: Call[] = [];
  private isSent = false;
  private readonly answers = new Promise((wake) => setTimeout(wake, GATHERING_MILLIS)).then(async () => {
    this.isSent = true;
    return send(await checkBlanks(this.calls));
  });

  get isOpen(): boolean {
    return !this.isSent && this.calls.length < MOST_CALLS;
  }

  async add(call: Call): Promise<Answer> {
    const position = this.calls.push(call) - 1;
    return (await this.answers)[position] as Answer;
  }
}

export function associateFunctions(language: Language, messages: FormulaMessages): void {
  let batch: Batch | undefined;

  async function calculate(call: Call): Promise<Cell[][]> {
    const place = call.address ?? `MORT.${call.name}`;
    // Only #N/A and #VALUE! can carry a message.
    const fail = (code: CustomFunctions.ErrorCode, message = ""): never => {
      messages.fail(place, message);
      throw new CustomFunctions.Error(code, message);
    };
    batch = batch?.isOpen ? batch : new Batch();
    messages.clear(place);
    const answer = await batch
      .add(call)
      .catch((failure: Error) => fail(CustomFunctions.ErrorCode.notAvailable, failure.message));
    for (const warning of answer.warnings) {
      messages.warn(place, warning);
    }
    return answer.cells ?? fail(CustomFunctions.ErrorCode.invalidValue, answer.error);
  }

  for (const { id, parameters } of language.functions) {
    // Excel adds an argument of its own, and gathers those that repeat into one.
    CustomFunctions.associate(id, (...all: unknown[]) => {
      const { address, parameterAddresses = [] } = (all[parameters.length] ?? {}) as CustomFunctions.Invocation;
      const given = parameters.flatMap(({ repeating }, i) => (repeating ? ((all[i] ?? []) as unknown[]) : [all[i]]));
      // Microsoft does not say how the addresses of repeated arguments are counted.
      const isAligned = !parameters.some(({ repeating }) => repeating) || parameterAddresses.length === given.length;
      return calculate({ name: id, given, address, addresses: isAligned ? parameterAddresses : [] });
    });
  }
}

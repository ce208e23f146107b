// The file that `simplify --map` writes and `--extend` reads: one JSON object that names its format
// and version. A reader refuses any version but its own, so a change of meaning needs a new one.

import { describe } from "../cnf/errors.js";
import { isLiteral } from "../cnf/literal.js";
import { CommandError } from "./failure.js";
import { readChunks } from "./input/input.js";
import { inputName } from "./input/raw.js";

const FORMAT = "backjump-simplify-map";
const FORMAT_VERSION = 1;
const NUMBERS_PER_CHUNK = 8192;

export interface SimplifyMap {
  /** The original number of the output's variable 1, 2 and so on. Empty if numbers were kept. */
  variables: Int32Array;
  /** As `reconstruct` takes them. */
  witnesses: Int32Array;
}

export function* mapChunks(map: SimplifyMap): Generator<string> {
  yield `{"format":"${FORMAT}","version":${FORMAT_VERSION}`;
  for (const name of ["variables", "witnesses"] as const) {
    yield `,\n"${name}":[`;
    for (let i = 0; i < map[name].length; i += NUMBERS_PER_CHUNK) {
      yield `${i > 0 ? "," : ""}${map[name].subarray(i, i + NUMBERS_PER_CHUNK).join(",")}`;
    }
    yield "]";
  }
  yield "}\n";
}

export async function readMap(path: string): Promise<SimplifyMap> {
  const fail = (cause: string): never => {
    throw new CommandError(`${inputName(path)}: ${cause}`);
  };
  let text = "";
  for await (const chunk of readChunks(path)) text += Buffer.from(chunk).toString("latin1");
  const map = parsedOrUndefined(text);
  if (map?.format !== FORMAT) return fail("this is not a whole map from simplify --map");
  if (map.version !== FORMAT_VERSION) {
    fail(`the map has version ${describe(map.version)}, and only ${FORMAT_VERSION} can be read`);
  }
  const list = (name: string, fits: (value: unknown, i: number, all: unknown[]) => boolean) => {
    const values = map[name];
    if (!Array.isArray(values)) return fail(`the map is damaged: it has no list of ${name}`);
    const bad = values.findIndex((value, i) => !fits(value, i, values));
    if (bad >= 0) fail(`the map is damaged at position ${bad + 1} of its ${name}`);
    return Int32Array.from(values);
  };
  return {
    variables: list("variables", (value) => isLiteral(value) && value > 0),
    // No clause is empty, and the last is closed.
    witnesses: list("witnesses", (value, i, all) =>
      value === 0 ? isLiteral(all[i - 1]) : isLiteral(value) && i + 1 < all.length,
    ),
  };
}

function parsedOrUndefined(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

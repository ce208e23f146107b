// FlatZinc in either of its forms.

import type { Task } from "../../tasks/task.js";
import { type Chunk, textOf } from "../text.js";
import type { FlatZinc } from "./flatzinc.js";
import { readFlatZincJson } from "./json.js";
import { readFlatZincText } from "./text.js";

export function readFlatZinc(input: Chunk): Task<FlatZinc> {
  const text = textOf(input);
  // No item of the text form starts with a brace and a quote.
  return /^\s*\{\s*"/.test(text) ? readFlatZincJson(text) : readFlatZincText(text);
}

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { FIRST_LETTER, FIRST_SHIFT, LETTER_COUNT } from "../assembly/unpacker/letters.js";

/** Compiles an AssemblyScript entry file with a target of asconfig.json. */
export async function compile(
  entry: string,
  target: string,
  outFile: string,
  flags: string[] = [],
): Promise<void> {
  const { error, stderr } = await asc.main([
    entry,
    "--target",
    target,
    "--outFile",
    outFile,
    ...flags,
  ]);
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
}

/**
 * Builds one WebAssembly module: `release` for the package, `build/NAME.debug.wasm` for the tests,
 * and `src/generated/NAME.ts`, which embeds the first so that no bundler has to find a file.
 */
export async function buildModule(
  name: string,
  entry: string,
  release: string,
  flags: string[] = [],
): Promise<void> {
  await compile(entry, "release", release, flags);
  await compile(entry, "debug", `build/${name}.debug.wasm`, flags);
  const text = JSON.stringify(Array.from(readFileSync(release), lettersOf).join(""));
  mkdirSync("src/generated", { recursive: true });
  writeFileSync(`src/generated/${name}.ts`, `export const EMBEDDED: string = ${text};\n`);
}

/** Writes `src/generated/unpacker.ts`: the bytes of the small module that reads the others' text. */
export async function buildUnpacker(): Promise<void> {
  await compile("assembly/unpacker/index.ts", "release", "build/unpacker.wasm");
  const bytes = readFileSync("build/unpacker.wasm").join();
  writeFileSync("src/generated/unpacker.ts", `export const UNPACKER: number[] = [${bytes}];\n`);
}

function lettersOf(byte: number): string {
  const shifts = Math.floor(byte / LETTER_COUNT);
  const letter = String.fromCharCode(FIRST_LETTER + (byte % LETTER_COUNT));
  return shifts ? String.fromCharCode(FIRST_SHIFT + shifts - 1) + letter : letter;
}

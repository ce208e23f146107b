import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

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
  // Each byte is the same two letters wherever it stands, so gzip takes a seventh less than for base64.
  const hex = readFileSync(release).toString("hex");
  mkdirSync("src/generated", { recursive: true });
  writeFileSync(`src/generated/${name}.ts`, `export const EMBEDDED: string = "${hex}";\n`);
}

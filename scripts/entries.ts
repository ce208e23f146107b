// The library's entry points, as the `exports` of package.json list them.
// "./NAME" is built from src/NAME/index.ts. One that has no "default" is for Node alone.

import { readFileSync } from "node:fs";

export interface Entry {
  /** What users import, such as "backjump/proof". */
  specifier: string;
  /** The bundle's file name, without its extension. */
  name: string;
  source: string;
  inBrowsers: boolean;
}

interface Manifest {
  name: string;
  version: string;
  exports: Record<string, string | object>;
  dependencies: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

export const manifest: Manifest = JSON.parse(
  readFileSync(new URL("../package.json", import.meta.url), "utf8"),
);

export const ENTRIES: Entry[] = Object.entries(manifest.exports)
  .filter(([, target]) => typeof target === "object")
  .map(([path, target]) => ({
    specifier: manifest.name + path.slice(1),
    name: path.slice(2) || "index",
    source: `src${path.slice(1)}/index.ts`,
    inBrowsers: Object.hasOwn(target as object, "default"),
  }));

import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";
import { fromRoot } from "./command.js";

/**
 * Makes a user's project in `folder`: these files, and in node_modules the packed package and
 * links to the checkout's copies of `packages`.
 */
export function createApp(folder, files, packages = []) {
  cpSync(inject("packed"), join(folder, "node_modules/backjump"), { recursive: true });
  for (const name of packages) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(fromRoot(`node_modules/${name}`), link);
  }
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

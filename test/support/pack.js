// Before the system tests: packs the current build once, and unpacks it as a dependency would be.
// Tests find it with `inject("packed")`, and the archive itself with `inject("tarball")`.

import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { manifest } from "../../scripts/entries.js";

export default function pack({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "backjump-pack-"));
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, encoding: "utf8" });
  for (const name of manifest.files) {
    cpSync(new URL(`../../${name}`, import.meta.url), join(folder, name), { recursive: true });
  }
  // npm would run `prepare`, and build again, even if told to ignore scripts.
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = join(folder, run("npm", "pack", "--silent").trim());
  run("tar", "-xzf", tarball);
  provide("tarball", tarball);
  provide("packed", join(folder, "package"));
  return () => rmSync(folder, { recursive: true });
}

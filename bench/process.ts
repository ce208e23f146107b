import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { scratchPath } from "./problems.js";

export interface Run {
  seconds: number;
  timedOut: boolean;
  exitCode: number | null;
  stdout: string;
  /** Peak resident memory; not a number without GNU time. */
  mebibytes: number;
}

export function findOnPath(command: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, command)).find((path) => existsSync(path));
}

const gnuTime = process.platform === "linux" ? findOnPath("time") : undefined;
const running = new Set<number>();
let runs = 0;
/** With this variable set, Node reads every certificate before it starts, which takes longer than many files. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

// Each run has its own process group, which Ctrl-C does not reach.
process.on("SIGINT", () => process.exit(130));
process.on("SIGTERM", () => process.exit(143));
process.on("exit", () => running.forEach(killGroup));

function killGroup(leader: number): void {
  process.kill(-leader, "SIGKILL");
}

/** The peak so far, in KiB, of the program under GNU time, which reports nothing if it is killed. */
function peakUnder(leader: number): number {
  try {
    const child = Number.parseInt(
      readFileSync(`/proc/${leader}/task/${leader}/children`, "utf8"),
      10,
    );
    return Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${child}/status`, "utf8"))?.[1]);
  } catch {
    return Number.NaN;
  }
}

/** Runs a whole process, by the wall clock. */
export function timeProcess(command: string[], limitSeconds: number): Promise<Run> {
  const memoryFile = scratchPath(`memory-${runs++}`);
  const [program, ...args] = gnuTime
    ? [gnuTime, "-qf", "%M", "-o", memoryFile, ...command]
    : command;
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(program, args, {
      env: ENVIRONMENT,
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    const leader = child.pid as number;
    const chunks: Buffer[] = [];
    let timedOut = false;
    let peakAtLimit = Number.NaN;
    running.add(leader);
    const timer = setTimeout(() => {
      timedOut = true;
      if (gnuTime) peakAtLimit = peakUnder(leader);
      killGroup(leader);
    }, 1000 * limitSeconds);
    child.stdout.on("data", (chunk) => chunks.push(chunk));
    child.on("error", reject);
    child.on("exit", () => {
      clearTimeout(timer);
      running.delete(leader);
    });
    child.on("close", (exitCode) => {
      const seconds = (performance.now() - start) / 1000;
      const kibibytes =
        gnuTime && !timedOut ? Number.parseInt(readFileSync(memoryFile, "utf8"), 10) : peakAtLimit;
      resolve({
        seconds,
        timedOut,
        exitCode,
        stdout: Buffer.concat(chunks).toString(),
        mebibytes: kibibytes / 1024,
      });
    });
  });
}

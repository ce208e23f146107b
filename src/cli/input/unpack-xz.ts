// Unpacking xz and lzma.
// The library comes first, so that common files need nothing installed. The system's xz takes over
// for what the library lacks: lzma, SHA-256, filters and large dictionaries.

import { spawn } from "node:child_process";
import { Readable } from "node:stream";
import { compressionOf } from "../../formats/compression.js";
import { CommandError, systemError } from "../failure.js";

type Chunks = AsyncIterable<Uint8Array>;

/** By the library's error code. Its other codes mean damage. */
const LACKS: Record<string, string | undefined> = {
  2: "xz with this kind of checksum",
  3: "xz with so large a dictionary",
  4: "xz with so large a dictionary",
  6: "xz with this checksum, filter or dictionary size",
};
/** What xz says of damage, as opposed to its own limits. */
const DAMAGE = /is corrupt|Unexpected end of input|format not recognized/;
/** The length of a stream's header, and of its footer. */
const FRAME_BYTES = 12;

export function unlzma(archive: Chunks, name: string): Chunks {
  return systemXz("lzma", archive, name, "lzma");
}

export async function* unxz(archive: Chunks, name: string): Chunks {
  const { XzReadableStream } = (await import("xz-decompress")).default;
  const chunks: Uint8Array[] = [];
  for await (const chunk of archive) chunks.push(chunk);
  const streams = streamsOf(Buffer.concat(chunks.splice(0)));
  for (const [i, stream] of streams.entries()) {
    let delivered = 0;
    try {
      const input = Readable.toWeb(Readable.from([stream])) as ReadableStream<Uint8Array>;
      for await (const chunk of new XzReadableStream(input)) {
        delivered += chunk.length;
        yield chunk;
      }
    } catch (error) {
      const lack = LACKS[/error code (\d+)/.exec(String(error))?.[1] ?? ""];
      if (!lack) throw error;
      // Each block has its own settings, so the library may have got some way.
      return yield* after(delivered, systemXz("xz", streams.slice(i), name, lack));
    }
  }
}

/**
 * A file may be several streams in a row, and the library stops in silence after the first. They
 * are found from the end: a footer gives the size of the index, and that the sizes of the blocks.
 */
function streamsOf(file: Buffer): Uint8Array[] {
  const streams: Uint8Array[] = [];
  for (let end = file.length; end > 0; ) {
    while (file[end - 1] === 0) end--;
    if (file.toString("latin1", end - 2, end) !== "YZ") throw new Error("a footer is missing");
    const footer = end - FRAME_BYTES;
    const index = footer - 4 * (file.readUInt32LE(footer + 4) + 1);
    const start = index - blockBytes(file, index, footer) - FRAME_BYTES;
    if (!(start >= 0) || compressionOf(file.subarray(start)) !== "xz") {
      throw new Error("a header is missing");
    }
    streams.push(file.subarray(start, end));
    end = start;
  }
  return streams.reverse();
}

/** An index is a zero, a count, and each block's packed and unpacked size, in 7-bit groups. */
function blockBytes(file: Buffer, index: number, end: number): number {
  let next = index + 1;
  const readNumber = (): number => {
    for (let number = 0, scale = 1; next > 0 && next < end; scale *= 128) {
      const byte = file[next++];
      number += (byte & 127) * scale;
      if (byte < 128) return number;
    }
    throw new Error("an index is cut short");
  };
  let total = 0;
  for (let blocks = readNumber(); blocks > 0; blocks--) {
    total += 4 * Math.ceil(readNumber() / 4);
    readNumber();
  }
  return total;
}

async function* after(count: number, chunks: Chunks): Chunks {
  let left = count;
  for await (const chunk of chunks) {
    yield chunk.subarray(left);
    left = Math.max(0, left - chunk.length);
  }
}

/** `need` says what cannot be unpacked without it. */
async function* systemXz(
  format: "xz" | "lzma",
  archive: Chunks | Uint8Array[],
  name: string,
  need: string,
): Chunks {
  const xz = spawn("xz", ["--decompress", "--stdout", `--format=${format}`], {
    // XZ_OPT could make it skip streams or checks, and its messages are matched in English.
    env: { ...process.env, XZ_OPT: "", LC_ALL: "C" },
    // Ctrl-C is for the command to answer. Should that exit first, xz ends with its pipes.
    detached: process.platform !== "win32",
  });
  let failure: CommandError | undefined;
  let complaint = "";
  const closed = new Promise((resolve) => xz.on("close", resolve));
  xz.on("error", (error: NodeJS.ErrnoException) => {
    const advice = "needs the xz program, which is not on the PATH; install XZ Utils";
    failure ??=
      error.code === "ENOENT"
        ? new CommandError(`${name}: unpacking ${need} ${advice}`)
        : systemError(`run xz to unpack ${name}`, error);
  });
  xz.stderr.on("data", (text) => {
    complaint += text;
  });
  const input = Readable.from(archive).on("error", (error) => {
    failure ??= error as CommandError;
    xz.stdin.end();
  });
  // If xz stops reading, its exit code says why.
  input.pipe(xz.stdin).on("error", () => {});
  try {
    yield* xz.stdout;
    const code = await closed;
    if (failure) throw failure;
    if (code === 0) return;
    if (DAMAGE.test(complaint)) throw new Error(complaint);
    const reason = complaint.split("\n")[0].replace(/^xz: (\(stdin\): )?/, "");
    const ending = `it ended with ${xz.signalCode ?? `code ${code}`}`;
    throw new CommandError(`${name}: the xz program could not unpack it: ${reason || ending}`);
  } finally {
    // Without a pid it never started, and there is nothing to end.
    if (xz.pid !== undefined) xz.kill();
  }
}

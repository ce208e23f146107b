// Files as people save them: gzipped or not, in UTF-8 or UTF-16, with any line ends.

import { compressionOf, isTar, MAGIC_BYTES, TAR_ADVICE } from "../../src/formats/compression.js";
import { normalizedBytes } from "../../src/formats/text.js";
import type { Output } from "./protocol.js";

export const LINE_END = /\r\n?|\n/;

/** Past this, a text area is slow to lay out and to type in. */
const MAX_EDITABLE_BYTES = 200_000;
const PREVIEW_BYTES = 4000;

/** The content in UTF-8, with no byte-order mark. */
export async function plainBytes(content: string | Blob): Promise<Uint8Array> {
  const blob = new Blob([content]);
  const head = new Uint8Array(await blob.slice(0, MAGIC_BYTES).arrayBuffer());
  const isGzip = compressionOf(head) === "gzip";
  const bytes = new Uint8Array(await (isGzip ? gunzip(blob) : blob.arrayBuffer()));
  if (isTar(bytes)) throw new Error(TAR_ADVICE);
  return normalizedBytes(bytes);
}

async function gunzip(blob: Blob): Promise<ArrayBuffer> {
  try {
    const stream = blob.stream().pipeThrough(new DecompressionStream("gzip"));
    return await new Response(stream).arrayBuffer();
  } catch {
    throw new Error(
      "the gzip data is damaged, cut short, padded, in several parts or too large to unpack",
    );
  }
}

/** The text of a small file, or the start of a large one. */
export async function open(file: Blob): Promise<Output<"open">> {
  const bytes = await plainBytes(file);
  const isWhole = bytes.length <= MAX_EDITABLE_BYTES;
  const text = new TextDecoder().decode(isWhole ? bytes : bytes.subarray(0, PREVIEW_BYTES));
  return { text, isWhole };
}

// Telling archives by their first bytes. Names are never looked at.

export type Compression =
  | "gzip"
  | "xz"
  | "lzma"
  | "bzip2"
  | "zstd"
  | "lz4"
  | "lzip"
  | "lzop"
  | "compress (.Z)"
  | "zip"
  | "7z"
  | "rar";

/** How many leading bytes `compressionOf` needs: the header of lzma is the longest. */
export const MAGIC_BYTES = 13;
/** How many `isTar` needs. */
export const TAR_HEADER_BYTES = 512;
export const TAR_ADVICE = "this is a tar archive; extract the file first, with tar -xf";

const MAGIC: [Compression, number[]][] = [
  ["gzip", [0x1f, 0x8b]],
  ["xz", [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0x00]],
  // The default settings. Others are told by `isLzma`.
  ["lzma", [0x5d, 0x00, 0x00]],
  ["bzip2", [0x42, 0x5a, 0x68]],
  ["zstd", [0x28, 0xb5, 0x2f, 0xfd]],
  // The skippable frame that pzstd writes first.
  ["zstd", [0x50, 0x2a, 0x4d, 0x18]],
  ["lz4", [0x04, 0x22, 0x4d, 0x18]],
  ["lz4", [0x02, 0x21, 0x4c, 0x18]],
  ["lzip", [0x4c, 0x5a, 0x49, 0x50, 0x01]],
  ["lzop", [0x89, 0x4c, 0x5a, 0x4f]],
  ["compress (.Z)", [0x1f, 0x9d]],
  ["zip", [0x50, 0x4b, 0x03, 0x04]],
  // Empty, and split into parts.
  ["zip", [0x50, 0x4b, 0x05, 0x06]],
  ["zip", [0x50, 0x4b, 0x07, 0x08]],
  ["7z", [0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c]],
  ["rar", [0x52, 0x61, 0x72, 0x21, 0x1a, 0x07]],
];

const LZMA_SETTINGS = 9 * 5 * 5;
const LZMA_LEAST_DICTIONARY = 4096;
const [TAR_CHECKSUM_START, TAR_CHECKSUM_END] = [148, 156];

/** The archive format that a file's first bytes announce, if any. */
export function compressionOf(head: Uint8Array): Compression | undefined {
  const named = MAGIC.find(([, magic]) => magic.every((byte, i) => head[i] === byte))?.[0];
  return named ?? (isLzma(head) ? "lzma" : undefined);
}

/**
 * The format has no magic, so this asks for a header that an encoder would write: a byte of settings,
 * a dictionary of 2^n or 3·2^n bytes, and a length that is unknown or under 2^40. Text has no such
 * zeros in any encoding, and in a binary proof they would stand where a step must start.
 */
function isLzma(head: Uint8Array): boolean {
  if (head.length < MAGIC_BYTES || head[0] >= LZMA_SETTINGS) return false;
  const view = new DataView(head.buffer, head.byteOffset, MAGIC_BYTES);
  const dictionary = view.getUint32(1, true);
  const length = view.getBigInt64(5, true);
  const isRound = dictionary >= LZMA_LEAST_DICTIONARY && /^11?0+$/.test(dictionary.toString(2));
  return isRound && length >= -1n && length < 2n ** 40n;
}

/** By the header's checksum, in octal, since the oldest tar has no magic either. */
export function isTar(head: Uint8Array): boolean {
  const header = head.subarray(0, TAR_HEADER_BYTES);
  if (header.length < TAR_HEADER_BYTES || !header.includes(0)) return false;
  const field = String.fromCharCode(...header.subarray(TAR_CHECKSUM_START, TAR_CHECKSUM_END));
  // The field itself counts as spaces.
  const sum = header.reduce(
    (total, byte, i) => total + (i >= TAR_CHECKSUM_START && i < TAR_CHECKSUM_END ? 0x20 : byte),
    0,
  );
  return /^ *[0-7]{4,}[\0 ]*$/.test(field) && Number.parseInt(field, 8) === sum;
}

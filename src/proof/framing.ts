// Telling binary DRAT from binary LRAT, by cutting the start of a proof into steps both ways.
// Both have steps of `a` or `d` and a list of numbers that ends with 0, but an LRAT lemma has a
// second list, its hints. A first hint of 50 or -48 is spelt `d` or `a`, so the same bytes can be
// well formed in both. A reading is therefore ruled out only by what no valid proof does, and where
// that leaves two, checking decides.

export type BinaryKind = "binary" | "binary-lrat";

/** Numbers as they are written: twice the magnitude, plus one if negative. */
interface Step {
  start: number;
  isDeletion: boolean;
  /** In an LRAT lemma the id comes first. */
  codes: number[];
  hints: number[];
}

interface Framing {
  /** The last may be unfinished, as the head ends anywhere. */
  steps: Step[];
  /** How many bytes are well formed. */
  reach: number;
}

const [A, D] = [0x61, 0x64];

/** The readings that the proof may have, the likelier first. */
export function binaryKindsOf(head: Uint8Array, clauseCount: number): BinaryKind[] {
  const dratReach = frame(head, false).reach;
  const { steps, reach } = frame(head, true);
  const lratReach = steps.find(hasNegativeId)?.start ?? reach;
  if (dratReach === head.length) {
    const [{ isDeletion, codes }] = steps;
    const takesLiveId = !isDeletion && codes[0] / 2 <= clauseCount;
    return lratReach < head.length || takesLiveId ? ["binary"] : ["binary", "binary-lrat"];
  }
  if (lratReach === head.length) return ["binary-lrat"];
  // Damaged either way, which does not matter if the damage comes after the refutation.
  return lratReach > dratReach ? ["binary-lrat", "binary"] : ["binary", "binary-lrat"];
}

/** Before version 1.9, CaDiCaL wrote a lemma's id as it is and not doubled, so half of them are odd. */
export function isUnmappedLrat(head: Uint8Array, clauseCount: number): boolean {
  const { steps, reach } = frame(head, true);
  if (reach < head.length || frame(head, false).reach === head.length) return false;
  const lemmas = steps.filter(({ isDeletion, codes }) => !isDeletion && codes.length > 0);
  const ids = lemmas.map(({ codes }) => codes[0]);
  const isInOrder = lemmas.every(
    ({ hints }, i) => ids[i] > (ids[i - 1] ?? 0) && hints.every((hint) => hint < 2 * ids[i]),
  );
  if (!isInOrder) return false;
  const odd = ids.filter(isOdd).length;
  if (ids[0] === clauseCount + 1) return odd > 0 || ids.length === 1;
  // One odd id, or a few among many, is more likely damage to a proof of today's form.
  return odd > 1 && 4 * odd >= ids.length;
}

function hasNegativeId({ isDeletion, codes }: Step): boolean {
  return isDeletion ? codes.some(isOdd) : isOdd(codes[0]);
}

function isOdd(code: number): boolean {
  return code % 2 === 1;
}

function frame(head: Uint8Array, hasHints: boolean): Framing {
  let next = 0;
  const readList = (): number[] => {
    const codes: number[] = [];
    for (let code = 0, scale = 1; next < head.length; ) {
      const byte = head[next++];
      code += (byte & 127) * scale;
      scale *= 128;
      if (byte > 127) continue;
      if (code === 0) break;
      codes.push(code);
      [code, scale] = [0, 1];
    }
    return codes;
  };
  const steps: Step[] = [];
  while (head[next] === A || head[next] === D) {
    const start = next++;
    const isDeletion = head[start] === D;
    const codes = readList();
    steps.push({ start, isDeletion, codes, hints: hasHints && !isDeletion ? readList() : [] });
  }
  return { steps, reach: next };
}

// Copies of short runs of integers, such as the models of a small formula.
// A typed array with a buffer of its own costs about a microsecond, which is as much as finding such
// a model. So short copies share a buffer, as Node's own small buffers do.

const POOL_WORDS = 2048;
const MAX_POOLED_WORDS = 256;

let pool = new ArrayBuffer(0);
let pooledWords = POOL_WORDS;

export function copyOf(words: Int32Array, start: number, count: number): Int32Array {
  // V8 keeps up to 16 words inside the array itself, which is cheap too.
  if (count <= 16 || count > MAX_POOLED_WORDS) return words.slice(start, start + count);
  if (pooledWords + count > POOL_WORDS) {
    pool = new ArrayBuffer(POOL_WORDS * Int32Array.BYTES_PER_ELEMENT);
    pooledWords = 0;
  }
  const copy = new Int32Array(pool, pooledWords * Int32Array.BYTES_PER_ELEMENT, count);
  pooledWords += count;
  for (let i = 0; i < count; i++) copy[i] = words[start + i];
  return copy;
}

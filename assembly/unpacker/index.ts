// Turns the text that a module is embedded as back into its bytes. A cold loop in JavaScript takes 2 ms more.
// The text is printable ASCII, so it passes through any bundler and any page's encoding. Each byte is the same
// letters wherever it stands, and most are one, so gzip makes of them about what it makes of the bytes
// themselves. That is a quarter less than for base64, and a tenth less than for hexadecimal.

import { FIRST_LETTER, FIRST_SHIFT, LETTER_COUNT } from "./letters";

/** The text is at the start of the memory, and the bytes take its place. Gives their count. */
export function unpack(length: usize): usize {
  let count: usize = 0;
  for (let place: usize = 0; place < length; count++) {
    let code = <i32>load<u8>(place++);
    if (code < FIRST_LETTER) code = (code - FIRST_SHIFT + 1) * LETTER_COUNT + load<u8>(place++);
    store<u8>(count, code - FIRST_LETTER);
  }
  return count;
}

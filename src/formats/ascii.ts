// The bytes that the readers tell apart.

export const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
/** DOS editors end a file with this. */
export const CONTROL_Z = 26;
export const SPACE = 32;
export const PLUS = 43;
export const MINUS = 45;
export const POINT = 46;
export const ZERO = 48;
export const NINE = 57;

export function isBlank(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= RETURN) || byte === CONTROL_Z;
}

export function isInLine(byte: number): boolean {
  return byte !== LINE_FEED && byte !== RETURN;
}

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE;
}

/** A letter, a digit or "_". */
export function isWordByte(byte: number): boolean {
  const lowerCase = byte | 32;
  return (lowerCase >= 97 && lowerCase <= 122) || isDigit(byte) || byte === 95;
}

export function nameOfByte(byte: number): string {
  if (byte > SPACE && byte < 127) return JSON.stringify(String.fromCharCode(byte));
  const name = `the byte 0x${byte.toString(16).padStart(2, "0")}`;
  return byte > 127 ? `${name} (not ASCII: a typographic minus or space?)` : name;
}

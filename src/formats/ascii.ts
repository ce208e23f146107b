// The bytes that the DIMACS reader and its fast path tell apart.

export const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
/** DOS editors end a file with this. */
export const CONTROL_Z = 26;
export const SPACE = 32;
export const PLUS = 43;
export const MINUS = 45;
export const ZERO = 48;
export const NINE = 57;

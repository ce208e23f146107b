// A byte below the count of letters is one letter, and any other is a shift and a letter. The build reads this too.

/** From "(" to "~". */
export const FIRST_LETTER = 40;
export const LETTER_COUNT = 87;
/** "$" and "%", which add the count once and twice. */
export const FIRST_SHIFT = 36;

// Names for the codes that `charCodeAt` gives. Import them all, as `Char`.
// The scanners read every character of a theory, so these are plain constants, which the bundler
// replaces by their values.

export const TAB = 9;
export const NEWLINE = 10;
export const RETURN = 13;
export const SPACE = 32;
export const DOUBLE_QUOTE = 34;
export const APOSTROPHE = 39;
export const OPEN_PARENTHESIS = 40;
export const STAR = 42;
export const COMMA = 44;
export const MINUS = 45;
export const DOT = 46;
export const ZERO = 48;
export const NINE = 57;
export const LESS = 60;
export const GREATER = 62;
export const QUESTION = 63;
export const UPPER_A = 65;
export const UPPER_Z = 90;
export const BACKSLASH = 92;
export const CARET = 94;
export const UNDERSCORE = 95;
export const BACKQUOTE = 96;
export const LOWER_A = 97;
export const LOWER_Z = 122;
export const OPEN_BRACE = 123;

// What several programs do, in the same words.

export const FILLS_UP = 'fill up this record with missing values';
export const DROPS_SURPLUS = 'drop the last values of this record';
export const SHIFTS_COLUMNS = 'take the first column for row names, and shift all columns to the left';
export const DROPS_QUOTES = 'drop the quotes';
export const KEEPS_QUOTES = 'keep the enclosing quotes as text';
export const KEEPS_SPACE = 'add the space to the value';
export const SWALLOWS_RECORDS = 'read the following records into this value';
export const CUTS_VALUE = 'cut this value short';
export const KEEPS_RETURN = 'add a CR to the last value';
export const JOINS_RECORDS = 'join this record with the next';
export const GARBLES_TEXT = 'garble this text';

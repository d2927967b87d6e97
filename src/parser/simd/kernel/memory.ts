// The kernel's memory. The host reads and writes it through the addresses that `index.ts` exports.

import { BLOCK } from './masks';

export const INPUT_SIZE: u32 = 272 * 1024;
/** For each byte value, what the skim does with a record that starts with it. */
export const FIRST_BYTE_ACTIONS: u32 = 0;
/** Three vectors. Loading them keeps them in registers, where constants would be rebuilt on each turn of a loop. */
export const VECTORS: u32 = 256;
/** The bytes of a delimiter that has several. */
export const DELIMITER: u32 = 512;
export const INPUT: u32 = 1024;
/** Where each field ends, as an i32 offset in the parser's window. The input has two blocks of room after it. */
export const FIELD_ENDS: u32 = INPUT + INPUT_SIZE + 2 * BLOCK;
/** For each record, the line breaks inside quotes up to its end, as i32. */
export const INNER_LINES: u32 = FIELD_ENDS + 4 * (INPUT_SIZE + BLOCK);
/** For each block, the mask of its delimiters inside quotes. A block with nothing inside quotes keeps an older mask. */
export const ENCLOSED_DELIMITERS: u32 = INNER_LINES + 4 * INPUT_SIZE;
/** What the latest test of a run found: one byte for each record, or for each cell. */
export const CELL_RESULTS: u32 = ENCLOSED_DELIMITERS + (INPUT_SIZE + BLOCK) / 8;
/** The tables of automata, which the host fills. */
export const AUTOMATA: u32 = (CELL_RESULTS + INPUT_SIZE + BLOCK) & ~63;
export const AUTOMATA_SIZE: u32 = 4 * 1024 * 1024;
/** A file can be read straight into this, and is then skimmed where it lies. */
export const READ_BUFFER: u32 = AUTOMATA + AUTOMATA_SIZE;
export const READ_BUFFER_SIZE: u32 = 1025 * 1024;
export const MEMORY_SIZE: u32 = READ_BUFFER + READ_BUFFER_SIZE + 2 * BLOCK;

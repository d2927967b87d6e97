// Bit masks of 64-byte blocks. Bit i stands for byte i.

export const BLOCK: u32 = 64;

/** Gathers the top bit of each byte of four vectors into one mask. */
@inline
export function toMask(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = <u32>i8x16.bitmask(a) | ((<u32>i8x16.bitmask(b)) << 16);
  const high = <u32>i8x16.bitmask(c) | ((<u32>i8x16.bitmask(d)) << 16);
  return (<u64>low) | ((<u64>high) << 32);
}

@inline
export function maskOfByte(a: v128, b: v128, c: v128, d: v128, wanted: v128): u64 {
  return toMask(i8x16.eq(a, wanted), i8x16.eq(b, wanted), i8x16.eq(c, wanted), i8x16.eq(d, wanted));
}

/** Bit i of the result is the XOR of bits 0 to i. Each step doubles the number of bits included. */
@inline
export function runningXor(bits: u64): u64 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

/** All bits below the lowest one that is set; all 64 if none is. Subtracting 1 borrows through exactly those. */
@inline
export function belowLowest(bits: u64): u64 {
  return (bits - 1) & ~bits;
}

/** Appends the position of each set bit to the list at `out`, and returns the list's new end. */
@inline
export function listPositions(out: u32, bits: u64, blockPosition: i32): u32 {
  const end = out + 4 * <u32>popcnt(bits);
  // Always writing four causes fewer branch mispredictions. `bits & (bits - 1)` clears the lowest set bit.
  for (; out < end; out += 16) {
    store<i32>(out, blockPosition + <i32>ctz(bits));
    bits &= bits - 1;
    store<i32>(out, blockPosition + <i32>ctz(bits), 4);
    bits &= bits - 1;
    store<i32>(out, blockPosition + <i32>ctz(bits), 8);
    bits &= bits - 1;
    store<i32>(out, blockPosition + <i32>ctz(bits), 12);
    bits &= bits - 1;
  }
  return end;
}

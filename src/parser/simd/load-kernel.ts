import { KERNEL_IN_BASE64 } from './kernel-binary';

interface Global {
  value: number;
}

/** The exports of `kernel/index.ts`. */
interface KernelExports {
  memory: WebAssembly.Memory;
  AUTOMATA: Global;
  AUTOMATA_SIZE: Global;
  CELL_RESULTS: Global;
  DELIMITER: Global;
  INPUT: Global;
  INPUT_SIZE: Global;
  FIELD_ENDS: Global;
  INNER_LINES: Global;
  READ_BUFFER: Global;
  READ_BUFFER_SIZE: Global;
  recordCount: Global;
  innerLineCount: Global;
  stoppedEarly: Global;
  configure(delimiter: number, quote: number, width: number, ending: number): void;
  watchHeader(prefixLow: number, prefixHigh: number, prefixLength: number, length: number): void;
  watchEnclosedLines(isWatched: number): void;
  stopAtFirstByte(byte: number): void;
  skim(start: number, end: number): number;
  skimFields(start: number, end: number, bias: number): number;
  markDelimiters(start: number, end: number, length: number): void;
  keepFieldEnds(recordCount: number, width: number, length: number): void;
  findEscape(start: number, end: number, escape: number, quote: number, delimiter: number): number;
  setRun(
    start: number,
    bias: number,
    count: number,
    width: number,
    quote: number,
    delimiterLength: number,
    endingLength: number,
  ): void;
  testCells(
    form: number,
    field: number,
    least: number,
    most: number,
    mark: number,
    automaton: number,
    exceptions: number,
    exceptionsPass: number,
    emptyPasses: number,
  ): number;
  findShapes(): void;
  countEndingInDelimiters(width: number): number;
  testUnneededQuotes(delimiter: number): void;
}

export interface Kernel {
  exports: KernelExports;
  input: Uint8Array;
  /** All of its memory. */
  bytes: Uint8Array;
  cellResults: Uint8Array;
  fieldEnds: Int32Array;
  innerLines: Int32Array;
  /** The skim that last configured it. All share one instance, because an instance reserves gigabytes of addresses. */
  owner: symbol | undefined;
  /** Its results are being read, so a parser started from a callback must not use it. */
  isBusy: boolean;
}

function binaryOfKernel(): Uint8Array<ArrayBuffer> {
  return (
    globalThis.Buffer?.from(KERNEL_IN_BASE64, 'base64') ??
    Uint8Array.from(atob(KERNEL_IN_BASE64), (character) => character.charCodeAt(0))
  );
}

function instantiate(): Kernel {
  const exports = new WebAssembly.Instance(new WebAssembly.Module(binaryOfKernel()))
    .exports as unknown as KernelExports;
  const { buffer } = exports.memory;
  return {
    exports,
    input: new Uint8Array(buffer, exports.INPUT.value, exports.INPUT_SIZE.value),
    bytes: new Uint8Array(buffer),
    cellResults: new Uint8Array(buffer, exports.CELL_RESULTS.value, exports.INPUT_SIZE.value),
    fieldEnds: new Int32Array(buffer, exports.FIELD_ENDS.value),
    innerLines: new Int32Array(buffer, exports.INNER_LINES.value),
    owner: undefined,
    isBusy: false,
  };
}

let kernel: Kernel | null | undefined;

/** The kernel, or null where WebAssembly SIMD is missing or forbidden. The parser then does all the work. */
export function loadKernel(): Kernel | null {
  try {
    if (kernel === undefined) kernel = instantiate();
  } catch {
    kernel = null;
  }
  return kernel;
}

let isReadBufferTaken = false;

/** A buffer to read a file into. The first is in the kernel's memory, where the skim needs no copy of it. */
export function createReadBuffer(size: number): Uint8Array {
  const { exports, bytes } = (!isReadBufferTaken && loadKernel()) || {};
  if (!exports || !bytes || size > exports.READ_BUFFER_SIZE.value) return new Uint8Array(size);
  isReadBufferTaken = true;
  return bytes.subarray(exports.READ_BUFFER.value, exports.READ_BUFFER.value + size);
}

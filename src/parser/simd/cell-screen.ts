import type { RawRecord, RunFields } from '../record';
import type { Automaton } from './automaton';
import type { Kernel } from './load-kernel';

/** The values that the kernel can prove clean. */
export const enum CellForm {
  None,
  /** Any text. Its range is that of its length in characters. */
  Text,
  /** Up to 15 digits, and perhaps a minus and a decimal mark. */
  Number,
  /** The same, without leading zeros: `0` and `0.5` pass, and `007` does not. */
  UnpaddedNumber,
  /** YYYY-MM-DD. Its range is that of the number YYYYMMDD. */
  Date,
}

/** Which cells of a column need no closer look. */
export interface CellTest {
  form: CellForm;
  /** Inclusive. */
  least: number;
  most: number;
  /** The byte of a number's decimal mark. Without it, numbers are whole. */
  mark?: number;
  /** Text must also be accepted by this. A number that is accepted passes, whatever its length and range. */
  automaton?: Automaton;
  /** Values that pass if `exceptionsPass`, and else fail, whatever their form. */
  exceptions?: Automaton;
  exceptionsPass?: boolean;
  emptyPasses: boolean;
  /** Set if `""` is judged apart from an empty field without quotes. */
  enclosedEmptyPasses?: boolean;
}

/** Making a column's test takes longer than checking this many records without it. */
const RECORDS_BEFORE_TESTS = 200;

/** Where the automata are in the kernel's memory. All are dropped when it is full. */
const loaded = { addresses: new Map<Automaton, number>(), length: 0 };

function addressesOf({ exports, bytes }: Kernel, automata: (Automaton | undefined)[]): number[] {
  const missing = automata.reduce((sum, each) => sum + (each && !loaded.addresses.has(each) ? each.byteLength : 0), 0);
  if (loaded.length + missing > exports.AUTOMATA_SIZE.value) Object.assign(loaded, { addresses: new Map(), length: 0 });
  return automata.map((automaton) => {
    if (automaton && !loaded.addresses.has(automaton)) {
      const address = exports.AUTOMATA.value + loaded.length;
      bytes.set(new Uint8Array(automaton.buffer), address);
      loaded.addresses.set(automaton, address);
      loaded.length += automaton.byteLength;
    }
    return automaton ? (loaded.addresses.get(automaton) as number) : 0;
  });
}

/** Finds the cells of clean runs that fail their column's test. The kernel tests each run once. */
export class CellScreen {
  private serial = -1;
  /** For each column in which some cell failed, 1 for each such cell. */
  private readonly failed: (Uint8Array | undefined)[] = [];
  /** 1 for each record with such a cell; absent if there is none. */
  private anyFailed: Uint8Array | undefined;
  /** `failed` and `anyFailed` are views into this buffer. */
  private store = new Uint8Array(0);

  /** A column's test is asked for at each run. With none, every cell of that column fails. */
  constructor(
    private readonly fields: readonly number[],
    private readonly testOf: (column: number) => CellTest | undefined,
  ) {}

  /** The index of the first record from `from` with a cell that failed, or the run's count. */
  nextFailed(run: RunFields, from: number): number {
    if (!this.test(run)) return from;
    const { anyFailed } = this;
    let index = anyFailed ? from : run.count;
    while (anyFailed && index < run.count && anyFailed[index] === 0) index++;
    return index;
  }

  hasWhollyPassed({ run, number }: RawRecord): boolean {
    return run !== undefined && this.test(run) && !this.anyFailed?.[number - run.firstNumber];
  }

  /** Whether a record's cell passed. `column` is an index into `fields`. */
  hasPassed({ run, number }: RawRecord, column: number): boolean {
    return run !== undefined && this.test(run) && !this.failed[column]?.[number - run.firstNumber];
  }

  /** Returns false if the run is not worth testing. */
  private test(run: RunFields): boolean {
    if (run.serial === this.serial) return true;
    const { kernel, count } = run;
    const { fields, failed } = this;
    if (run.firstNumber + count < RECORDS_BEFORE_TESTS) return false;
    if (this.store.length < (fields.length + 1) * count) this.store = new Uint8Array(2 * (fields.length + 1) * count);
    const part = (index: number): Uint8Array => this.store.subarray(index * count, (index + 1) * count);
    this.anyFailed = undefined;
    for (let column = 0; column < fields.length; column++) {
      const test = this.testOf(column);
      failed[column] = undefined;
      if (test && countFailed(kernel, fields[column], test) === 0) continue;
      const own = (failed[column] = part(column));
      if (test) own.set(kernel.cellResults.subarray(0, count));
      else own.fill(1);
      const any: Uint8Array = (this.anyFailed ??= part(fields.length).fill(0));
      for (let index = 0; index < count; index++) any[index] |= own[index];
    }
    this.serial = run.serial;
    return true;
  }
}

function countFailed(kernel: Kernel, field: number, test: CellTest): number {
  const { form, least, most, mark = 0 } = test;
  const [automaton, exceptions] = addressesOf(kernel, [test.automaton, test.exceptions]);
  const exceptionsPass = Number(test.exceptionsPass ?? false);
  const emptyPasses = Number(test.emptyPasses) + 2 * Number(test.enclosedEmptyPasses ?? test.emptyPasses);
  return kernel.exports.testCells(form, field, least, most, mark, automaton, exceptions, exceptionsPass, emptyPasses);
}

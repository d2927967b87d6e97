import type { Mark } from '../rules/rule';
import type { Place } from './locator';
import type { Excerpt, HostLines } from './report';

const MARKS_WITH_EXCERPTS = 10_000;
const NUMBERS_PER_MARK = 6;

/** The places that rules have kept. They are stored as bare numbers, because a rule may keep millions. */
export class Marks {
  private readonly numbers: number[] = [];
  private readonly excerpts: (Excerpt | undefined)[] = [];
  private readonly hostLines: (HostLines | undefined)[] = [];
  private readonly fingerprints: number[] = [];

  get hasRoomForExcerpt(): boolean {
    return this.excerpts.length < MARKS_WITH_EXCERPTS;
  }

  add({ position: { line, column, endLine, endColumn, record, field }, excerpt, hostLines, fingerprint }: Place): Mark {
    if (this.hasRoomForExcerpt) this.excerpts.push(excerpt);
    const mark = this.numbers.push(line, column, endLine, endColumn, record ?? 0, field ?? 0) / NUMBERS_PER_MARK - 1;
    if (hostLines) this.hostLines[mark] = hostLines;
    if (fingerprint !== undefined) this.fingerprints[mark] = fingerprint;
    return mark;
  }

  get(mark: Mark): Place {
    const at = NUMBERS_PER_MARK * mark;
    const [line, column, endLine, endColumn, record, field] = this.numbers.slice(at, at + NUMBERS_PER_MARK);
    return {
      position: { line, column, endLine, endColumn, record: record || null, field: field || null },
      excerpt: this.excerpts[mark],
      hostLines: this.hostLines[mark],
      fingerprint: this.fingerprints[mark],
    };
  }
}

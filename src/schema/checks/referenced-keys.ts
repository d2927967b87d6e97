import { KeySet } from './key-set';

/** The keys that a foreign key may refer to. */
export class ReferencedKeys extends KeySet {
  private readonly repeated: KeySet | undefined;

  /** `needsOneMatch`: a key that several records have must not be referred to. */
  constructor(needsOneMatch: boolean = false) {
    super();
    this.repeated = needsOneMatch ? new KeySet() : undefined;
  }

  override add(key: string, line: number): number {
    const first = super.add(key, line);
    if (first > 0) this.repeated?.add(key, line);
    return first;
  }

  isRepeated(key: string): boolean {
    return this.repeated !== undefined && this.repeated.find(key) >= 0;
  }

  /** As `lineOf`, but 0 also for a key that is repeated and must not be. */
  matchOf(key: string): number {
    return this.isRepeated(key) ? 0 : this.lineOf(key);
  }
}

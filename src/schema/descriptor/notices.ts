import { quoted, visible } from '../../common/visible-text';
import type { Notice } from '../model';
import type { DescriptorNode } from './descriptor-node';
import { misspeltWord, sameWord } from './spelling';
import { FOREIGN_CHECK_KEYS } from './standard-keys';

/** Keys that are understood somewhere else, with that place in words. */
export type MisplacedKeys = readonly [keys: readonly string[], place: string][];

/** Collects the parts of a descriptor that will not be checked. */
export class Notices {
  constructor(
    /** Names a node for someone who is looking at a data file. */
    private readonly placeOf: (node: DescriptorNode) => string = ({ path }) => path,
    readonly all: Notice[] = [],
  ) {}

  /** Adds to the same list, and names the field too. */
  forField(name: string): Notices {
    return new Notices((node) => `${this.placeOf(node)} (field ${quoted(name)})`, this.all);
  }

  /** `reason` has no full stop. `rule` is the one that would have checked it. */
  add(node: DescriptorNode, reason: string, help: string, rule?: string): void {
    const message = visible(`${this.placeOf(node)} is not checked: ${reason}.`);
    // A library may give the same warning twice in a row.
    if (this.all.at(-1)?.message !== message) this.all.push({ message, help, ...(rule && { rule }) });
  }

  /** A descriptor may have keys of its own, so only those that look like a mistake or ask for a check get a notice. */
  addStrayKeys(node: DescriptorNode, known: readonly string[], misplaced: MisplacedKeys): void {
    for (const key of node.keys()) {
      const stray = node.get(key);
      // A false or empty value asks for nothing.
      if (known.includes(key) || stray.isEmpty || stray.value === false) continue;
      const meant = misspeltWord(key, known);
      const [keys, place] = misplaced.find(([keys]) => misspeltWord(key, keys)) ?? [];
      if (sameWord(key, FOREIGN_CHECK_KEYS)) {
        // Beside a `type`, a `datatype` only describes the source.
        if (!sameWord(key, ['datatype']) || node.get('type').isAbsent)
          this.add(stray, 'it is not part of the standard', 'Run the tool that it was written for.');
      } else if (meant) {
        if (node.get(meant).isAbsent) this.add(stray, 'the standard has no such key', `Did you mean "${meant}"?`);
      } else if (keys) {
        this.add(stray, 'it has no effect here', `Put "${misspeltWord(key, keys)}" ${place}.`);
      }
    }
  }
}

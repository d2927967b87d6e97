import { characterName } from './character-names';
import { changeValue, remove, removeLine } from './edits';
import { defineRule, type Fault, type Fix } from './rule';

const HELP: Record<string, string | undefined> = {
  '\ufeff': 'Were several files joined? Remove it, or it becomes part of this value.',
  '\x1a': 'Remove it. Some programs stop reading here.',
  '\0': 'Remove it. Many programs reject it, or cut the value short.',
};

const characterOf = ({ record, start, end }: Fault): string => record.text(start, Math.min(end, start + 3))[0];

function makeFix(fault: Fault): Fix {
  const { record, start, end, field } = fault;
  if (record.kind === 'end-mark') return removeLine(fault);
  const character = characterOf(fault);
  const values =
    field < 0
      ? undefined
      : changeValue(field, (value) =>
          character === '\ufeff' ? value.replace(/^\ufeff/, '') : value.replaceAll(character, ''),
        );
  return { edits: [remove(start, end)], values };
}

export const controlCharacter = defineRule({
  name: 'control-character',
  specRule: null,
  severity: 'warn',
  summary: 'A file should hold no control characters other than tabs and line breaks.',
  details:
    'A byte-order mark that starts a later record counts as one. A run of the same is one finding. The fix removes them.',
  examples: { bad: 'id,code\n1,AB\0CD\n', good: 'id,code\n1,ABCD\n' },
  describe(fault) {
    const character = characterOf(fault);
    const usual =
      character >= '\x80'
        ? 'Was Windows-1252 text converted as if it were Latin-1? Convert it again.'
        : 'Remove it, unless it is meant.';
    return { message: `This is ${characterName(character)}.`, help: HELP[character] ?? usual };
  },
  fixer: { safety: 'unsafe', make: makeFix },
});

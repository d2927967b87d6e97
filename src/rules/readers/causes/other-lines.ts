import { counted } from '../../../common/wording';
import type { RawRecord } from '../../../parser/record';
import type { Cause, Occurrences } from '../load';
import { type Effect, effectOfWidth, STOP } from '../reader';
import { searchFor, watchFields } from './watch';

/** Lines that are not records: a title, a `sep=` line, blank lines, comments and a footer. */
export const otherLines: Cause = (load) => {
  const { reader, facts } = load;
  if (reader.showsAllLines) return [];
  const { table, settings } = load.context;
  const { delimiter } = table.syntax;
  const comment = settings.comments.length === 1 ? settings.comments[0] : undefined;
  let above: (Occurrences & { width: number }) | undefined;
  let stopsAbove = false;
  /** The lines since the last record that options skip. They are a footer if no record follows. */
  let skipped: (Occurrences & { effect: Effect; recordsBefore: number }) | undefined;

  const widthOf = (line: RawRecord): number => line.text().split(delimiter).length;

  function effectOf(line: RawRecord): Effect {
    const effect = effectOfWidth(reader, line.recordsBefore, widthOf(line) - facts.width);
    return effect === STOP ? STOP : 'read this line as a row';
  }

  function addSkipped(rowCount?: number): void {
    if (!skipped) return;
    const cause = rowCount === undefined ? 'skipped-line' : 'footer';
    const needs = rowCount === undefined ? undefined : { rowCount };
    const reason = 'it does not know that the line is no part of the table';
    load.add({ cause, effect: skipped.effect, reason, unit: 'lines', needs, isStated: true }, skipped);
    skipped = undefined;
  }

  function line(line: RawRecord): void {
    const text = line.text();
    if (reader.skipsLine?.(text, facts.width)) return;
    if (comment !== undefined && text.startsWith(comment) && line.line > settings.skipLines) {
      const common = { effect: effectOf(line), reason: 'it does not know comments', unit: 'lines' };
      load.note({ cause: 'comment', ...common, needs: { comment }, isStated: true }, line);
    } else if (line.recordsBefore === 0) {
      // With a table of its own, a program skips the first line unseen, and reads each further one as a row.
      if (above && reader.hasOwnTable) stopsAbove ||= effectOf(line) === STOP;
      above ??= { ...load.first(line), width: 0 };
      above.width = Math.max(above.width, widthOf(line));
    } else if (text.trim() === '') {
      load.note(
        { cause: 'blank-line', effect: effectOf(line), reason: 'it does not skip blank lines', unit: 'lines' },
        line,
      );
    } else if (line.kind !== 'conflict' && line.kind !== 'too-large') {
      if (skipped && skipped.recordsBefore < line.recordsBefore) addSkipped();
      if (skipped) skipped.count++;
      else skipped = { ...load.first(line), effect: effectOf(line), recordsBefore: line.recordsBefore };
    }
  }

  function addAbove({ width, ...lines }: Occurrences & { width: number }, skipLines: number): void {
    // A program that guesses its dialect drops narrower lines at the top by itself.
    if (reader.guessesDialect && width < facts.width) return load.need({ skipLines });
    const stops = reader.hasOwnTable ? stopsAbove : effectOfWidth(reader, 1, facts.width - width) === STOP;
    const misreading = {
      cause: 'title',
      effect: stops ? STOP : 'take this line for the header',
      reason: `the table starts after ${counted(skipLines, 'line')}`,
      needs: { skipLines },
      isStated: settings.skipLines >= skipLines || settings.findTable,
      otherwise: load.adviseExport({ findTable: true }),
    };
    load.add(misreading, lines);
  }

  const listeners = comment ? [watchFields(searchFor(comment), () => (facts.hasCommentInValue = true))] : [];
  return [
    ...listeners,
    {
      line,
      end({ recordCount }) {
        if (above && table.first) addAbove(above, table.first.line - 1);
        addSkipped(skipped?.recordsBefore === recordCount ? recordCount - Number(facts.hasHeader) : undefined);
      },
    },
  ];
};

import { counted } from '../../common/wording';
import type { LintOptions } from '../../options/table';
import { describeCounts } from '../../reporters/summary';
import { READER_TITLES } from '../../rules/readers/names';
import type { PlacedResult } from '../session';
import { changesReading, describeOptions } from '../wording/options';
import { capitalized } from '../wording/places';

import { button, byId, showText } from './dom';

export function showVerdict({ report, rules, format, shape }: PlacedResult, options: LintOptions): void {
  const { valid, errorCount, warningCount, recordCount, fieldCount } = report;
  const misreadings = report.findings.filter(({ reader, severity }) => reader && severity === 'error');
  const [{ reader } = { reader: undefined }] = misreadings;
  const but = reader ? `, but ${READER_TITLES[reader]} will misread it` : '';
  const validity =
    errorCount > misreadings.length
      ? 'Not valid'
      : recordCount === 0
        ? 'No rows'
        : changesReading(options)
          ? `Valid with your settings${but}`
          : `Valid CSV${but}`;
  byId('verdict').className = !valid ? 'error' : warningCount > 0 ? 'warning' : 'success';
  showText(
    'headline',
    errorCount + warningCount > 0 ? `${validity}: ${describeCounts(errorCount, warningCount)}` : validity,
  );
  const rows = counted(shape.dataRowCount, 'row');
  const cut = fieldCount > shape.columnCount ? `. The first ${counted(shape.columnCount, 'column')} are shown.` : '';
  showText(
    'reading',
    recordCount > 0
      ? `${rows} of data in ${counted(fieldCount, 'column')} (${format})${cut}`
      : report.findings.at(0)?.message,
  );
  const safeCount = rules.reduce((sum, { fixable }) => sum + fixable.safe, 0);
  showText('fix-safe', safeCount > 0 ? `Accept ${counted(safeCount, 'safe fix', 'safe fixes')}` : undefined);
}

export function showNoVerdict(headline: string): void {
  byId('verdict').className = '';
  showText('headline', headline);
  showText('fix-safe', undefined);
}

/** A button for each option that is set, which takes it away. */
export function showOptions(options: LintOptions, remove: (name: keyof LintOptions, text: string) => void): void {
  const chips = describeOptions(options).map(({ name, text }) => {
    const chip = button('chip', capitalized(text), () => remove(name, text));
    chip.ariaLabel = `Remove the setting: ${text}`;
    return chip;
  });
  byId('chips').replaceChildren(...chips);
}

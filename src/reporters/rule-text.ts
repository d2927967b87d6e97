import { visible } from '../common/visible-text';
import { listed, withSeparators } from '../common/wording';
import { COMMAND_TERMS } from '../options/terms';
import type { BuiltInRule, Rule } from '../rules/rule';
import { SPEC_RULES } from '../rules/spec';
import { wordsOf, wrap, wrapText } from './wrap';

const LONGEST_RUN = 3;
const WIDEST_PARAGRAPH = 100;

/** Shortens an example that ends in one line many times over. */
function withoutLongRuns(lines: string[]): string[] {
  const runStart = lines.findLastIndex((line) => line !== lines.at(-1)) + 1;
  if (lines.length - runStart <= LONGEST_RUN) return lines;
  return [...lines.slice(0, runStart + 1), `(and so on, to line ${withSeparators(lines.length)})`];
}

/** An example as lines to show. Invisible characters, and line endings where they matter, are spelled out. */
export function exampleLines({ examples }: BuiltInRule, which: 'bad' | 'good'): string[] {
  const showsEndings = /\r|[^\n]$/.test(examples.bad + examples.good) || /[^\n]$/.test(examples.bad);
  const lines = withoutLongRuns(examples[which].split(/(?<=\n)/)).map((line) =>
    showsEndings ? line : line.replace(/\n$/, ''),
  );
  const spelled = lines.map((line) =>
    visible(line.replace(/[\x80-\xff]/g, (byte) => `<0x${byte.charCodeAt(0).toString(16).toUpperCase()}>`)),
  );
  return examples[which] === '' ? ['(nothing)'] : spelled;
}

/** What a rule's examples are checked with, if anything. */
export function exampleSetting({ name, severity, examples: { options = {} } }: BuiltInRule): string | undefined {
  if (options.schema) return `the schema ${JSON.stringify(options.schema)}`;
  if (options.checks) return `--check '${options.checks[0]}'`;
  if (options.delimiter) return COMMAND_TERMS.options([['delimiter', options.delimiter]]);
  if (options.maxRecordSize) return `--max-record-size ${options.maxRecordSize}`;
  return severity === 'off' ? `--rule ${name}=warn` : undefined;
}

/** What the good example is checked with, if it differs from the bad one only in that. */
export function goodSetting(rule: BuiltInRule): string | undefined {
  const { examples } = rule;
  return examples.goodOptions && exampleSetting({ ...rule, examples: { ...examples, options: examples.goodOptions } });
}

export function ruleFacts({ specRule, severity, fix }: Rule): string {
  return `${specRule === null ? 'Outside the spec' : `Spec rule ${specRule}`}. Default: ${severity}. Fix: ${fix ?? 'none'}.`;
}

export function listRules(rules: readonly Rule[], width: number): string {
  const rows = rules.map(({ name, specRule, severity, fix, summary }) => [
    name,
    String(specRule ?? '-'),
    severity,
    fix ?? '-',
    summary,
  ]);
  const table = [['RULE', 'SPEC', 'DEFAULT', 'FIX', 'SUMMARY'], ...rows];
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  const lines = table.map((row) => {
    const start = row
      .slice(0, -1)
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ');
    return wrap([start, ...wordsOf(`  ${row.at(-1)}`)], width, ' '.repeat(start.length + 2));
  });
  return `${lines.join('\n')}\n`;
}

const paragraph = (text: string, width: number): string => `${wrapText(text, Math.min(width, WIDEST_PARAGRAPH))}\n`;

const hasExamples = (rule: Rule): rule is BuiltInRule => rule.examples !== undefined;

export function explainRule(rule: Rule, width: number): string {
  const head = `${wrapText(`${rule.name}: ${rule.summary}`, width)}\n`;
  if (!hasExamples(rule)) return rule.details ? `${head}\n${paragraph(rule.details, width)}` : head;
  const withSetting = (setting: string | undefined): string => (setting ? `, with ${setting}` : '');
  const example = (which: 'bad' | 'good'): string =>
    exampleLines(rule, which)
      .map((line) => `${`    ${line}`.trimEnd()}\n`)
      .join('');
  return [
    `${head}${ruleFacts(rule)}\n`,
    paragraph(rule.details, width),
    `Bad${withSetting(exampleSetting(rule))}:\n${example('bad')}`,
    `Good${withSetting(goodSetting(rule))}:\n${example('good')}`,
  ].join('\n');
}

export function explainSpecRule(number: number, allRules: readonly Rule[], width: number): string {
  const { statement, note } = SPEC_RULES[number - 1];
  const rules = allRules.filter(({ specRule }) => specRule === number);
  const checkedBy =
    rules.length > 0
      ? `Checked by ${listed(
          rules.map(({ name }) => name),
          'and',
        )}.`
      : 'No lint rule is needed for it.';
  const head =
    paragraph(`Spec rule ${number} of csv-spec.org: ${statement}`, width) +
    paragraph([note ?? [], checkedBy].flat().join(' '), width);
  return [head, ...rules.map((rule) => explainRule(rule, width))].join('\n');
}

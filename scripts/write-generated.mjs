// Writes the files that come from the rule registry and the table of options. With --check it only says which are out of date.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { bundle } from './bundle.mjs';
import { configSchema } from './config-schema.mjs';

async function load(entry) {
  return import(`data:text/javascript,${encodeURIComponent(await bundle(entry, { format: 'esm' }))}`);
}

const { REGISTRY } = await load('src/rules/registry.ts');
const { SPEC_RULES } = await load('src/rules/spec.ts');
const { PRESETS } = await load('src/rules/presets.ts');
const { ALL_OPTIONS } = await load('src/options/command-table.ts');
const { exampleLines, exampleSetting, goodSetting, ruleFacts } = await load('src/reporters/rule-text.ts');

const link = ({ name }) => `[\`${name}\`](#${name})`;
const table = (rows) =>
  [rows[0], rows[0].map(() => '---'), ...rows.slice(1)].map((row) => `| ${row.join(' | ')} |`).join('\n');
const example = (rule, which) => ['```text', ...exampleLines(rule, which), '```'].join('\n');
const prose = (text) => text.replace(/\\/g, '\\\\');

function section(rule) {
  const withSetting = (setting) => setting?.replace(/^(the schema )?(.*)$/, ', with $1`$2`') ?? '';
  return [
    `### ${rule.name}`,
    prose(`${rule.summary} ${rule.details}`),
    ruleFacts(rule),
    `Bad${withSetting(exampleSetting(rule))}:`,
    example(rule, 'bad'),
    `Good${withSetting(goodSetting(rule))}:`,
    example(rule, 'good'),
  ];
}

function describePreset({ levels, delimiter }) {
  const changes = Object.entries(levels).map(([name, level]) => `${link({ name })}: ${level}`);
  return [...(delimiter ? [`the delimiter is \`${delimiter}\``] : []), ...changes].join('; ') || 'none';
}

const reference = [
  '<!-- Written from src/rules by `npm run docs`. -->',
  '# Rules',
  "`csv-lint --explain NAME` prints any of these. `--rule NAME=off|warn|error` sets a level, and a spec number in place of the name sets it for all of that number's rules.",
  table([
    ['Rule', 'Spec', 'Default', 'Fix', 'Summary'],
    ...REGISTRY.map((rule) => [link(rule), rule.specRule ?? '', rule.severity, rule.fix ?? '', rule.summary]),
  ]),
  '## Presets',
  table([
    ['Preset', 'Changes to the defaults'],
    ...Object.entries(PRESETS).map(([name, preset]) => [`\`${name}\``, describePreset(preset)]),
  ]),
  '## The spec',
  'The numbers are those of CSV Spec 0.9.0-draft.2 by Jim Myhrberg (csv-spec.org, CC0). The words are ours.',
  table([
    ['#', 'Rule', 'Here', 'Checked by'],
    ...SPEC_RULES.map(({ statement, note = '' }, index) => [
      index + 1,
      statement,
      note,
      REGISTRY.filter(({ specRule }) => specRule === index + 1)
        .map(link)
        .join(', '),
    ]),
  ]),
  '## Each rule',
  ...REGISTRY.flatMap(section),
].join('\n\n');

const files = {
  'docs/rules.md': `${reference}\n`,
  'csvlintrc.schema.json': `${JSON.stringify(configSchema(ALL_OPTIONS), null, 2)}\n`,
};

for (const [path, content] of Object.entries(files)) {
  if (!process.argv.includes('--check')) writeFileSync(path, content);
  else if (!existsSync(path) || readFileSync(path, 'utf8') !== content) {
    console.error(`${path} is out of date. Run \`npm run docs\`.`);
    process.exitCode = 1;
  }
}

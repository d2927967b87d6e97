import { join } from 'node:path';
import { project, ROOT, run } from '../support/command';
import { bytes } from '../support/library';

const FILES: [string, string][] = [
  ['id,name\n1,ash\n2,elm\n', ','],
  ['tea;1,50\r\nrye;2,25\r\n', ';'],
  ['name\tplace\rLee, Ann\tYork, UK\r', '\t'],
  ['Stock, March\nid|name\n1|ash\n2|elm|old\n3|oak\n', '|'],
  ['id,"a;b"\n1,"c;d\ne;f"\n', ','],
  ['# a, b\n# c, d\n# e, f\nid;name\n1;caf\xe9\n', ';'],
  ['name\nash\nelm\noak; old\nfir\n', ','],
  ['', ','],
];

test.each([
  ['python3', 'detect_delimiter.py'],
  ['ruby', 'detect_delimiter.rb'],
  ['node', 'detect-delimiter.mjs'],
])('the snippet for %s finds each delimiter', (program, snippet) => {
  const files = Object.fromEntries(FILES.map(([text], index) => [`${index}.csv`, bytes(text)]));
  const args = [join(ROOT, 'docs/snippets', snippet), ...Object.keys(files)];
  expect(run(program, args, { cwd: project(files).folder })).toMatchObject({
    status: 0,
    stdout: FILES.map(([, delimiter]) => `${JSON.stringify(delimiter)}\n`).join(''),
  });
});

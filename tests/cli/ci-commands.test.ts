import { posixTest, project } from '../support/command';

const NAME = '##vso[a]##teamcity[b].csv';
const TEXT = 'id,##vso[n]\n1,a\n2,##VSO[task.complete]x,y\n3,##teamcity[buildStatus] 3" z\n4,##v\x07so[b]\n5,c\n';
const FORMATS = ['pretty', 'compact', 'json', 'github', 'gitlab', 'sarif', 'junit', 'checkstyle'];

posixTest.each([
  ...FORMATS.map((format) => `--format ${format} --statistics`),
  '--diff --unsafe-fixes',
  '--diff --unsafe-fixes --color',
  '--detect',
  '--infer-schema',
  '--export out.csv --rejects bad.csv',
  '--write-baseline ##vso[k].json',
  '##teamcity[missing].csv',
  '--rule ##vso[x]=off',
])('no command of Azure Pipelines or TeamCity is printed with %s', (flags) => {
  const { stdout, stderr } = project({ [NAME]: TEXT }).csvLint([NAME, ...flags.split(' ')]);
  const printed = (stdout + stderr).replace(/\x1b\[\d+m/g, '');
  expect(printed).toMatch(/vso|teamcity/);
  expect(printed).not.toMatch(/##(vso|teamcity)\[/i);
});

posixTest('JSON keeps the value that it escapes', () => {
  expect(project({ [NAME]: TEXT }).json([NAME]).files[0].path).toBe(NAME);
});

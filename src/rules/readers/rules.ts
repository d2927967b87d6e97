import { defineRule, type Rule } from '../rule';

/** Without the option `for`, none of the code about programs is loaded. */
function reportMisreadings(thatStop: boolean): Rule['create'] {
  return (context) =>
    context.settings.for ? (require('./forecast') as typeof import('./forecast')).reportUnder(context, thatStop) : {};
}

export const readerRefuses = defineRule({
  name: 'reader-refuses',
  specRule: null,
  severity: 'error',
  summary: 'The program that will read the file must not stop at it.',
  details:
    'It runs only for the programs that --for names, and is about the usual call of each. ' +
    'One cause is one finding, at its first place. The report ends with a call that reads the true table.',
  examples: { bad: 'id;name\n1;ash\n', good: 'id,name\n1,ash\n', options: { for: ['postgres'] } },
  scope: 'table',
  checksCopy: true,
  create: reportMisreadings(true),
});

export const readerChanges = defineRule({
  name: 'reader-changes',
  specRule: null,
  severity: 'error',
  summary: 'The program that will read the file must not read other values or rows.',
  details:
    'It runs only for the programs that --for names, and is about the usual call of each. ' +
    'A change is one of meaning: 01001 as 1001 is one, and 1.50 as 1.5 is not. ' +
    'One cause is one finding for its column or for the file, at its first place.',
  examples: { bad: 'zip,town\n01001,Agawam\n', good: 'zip,town\n90210,Beverly Hills\n', options: { for: ['pandas'] } },
  scope: 'table',
  checksCopy: true,
  create: reportMisreadings(false),
});

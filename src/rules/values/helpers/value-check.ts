import type { BuiltInRule, FileContext, Listener, RuleContext } from '../../rule';
import type { SurveyedCell, ValueCheck, ValueSurvey } from './value-survey';

/** The survey's module builds tables when it is loaded, which a run without value rules should not pay for. */
function startSurvey(file: FileContext): ValueSurvey {
  const { ValueSurvey } = require('./value-survey') as typeof import('./value-survey');
  return new ValueSurvey(file);
}

type ValueRule<Name extends string> = Omit<BuiltInRule<Name>, 'specRule' | 'severity' | 'create'> & {
  check(
    context: RuleContext,
    survey: ValueSurvey,
  ): ValueCheck & Pick<Listener, 'header' | 'explains' | 'values' | 'fastPath'>;
};

/** A value rule adds its check to the shared survey. It is outside the spec, and off by default. */
export function defineValueRule<const Name extends string>({ check, ...facts }: ValueRule<Name>): BuiltInRule<Name> {
  function create(context: RuleContext): Listener {
    const survey = context.shared(startSurvey);
    const own = check(context, survey);
    survey.add(own, context);
    const { header, explains, values, fastPath } = own;
    // A rule that listens to records itself hears only those that the survey takes.
    return {
      header,
      explains,
      values: values && ((record) => void (survey.takes(record) && values(record))),
      fastPath: fastPath && {
        passOver: (run, from) => (survey.takesRest(run, from) ? fastPath.passOver(run, from) : from),
      },
    };
  }
  return { specRule: null, severity: 'off', yields: true, ...facts, create };
}

/** The `header` event of a rule that checks names as it checks values. */
export function eachName(check: (cell: SurveyedCell) => void): Listener['header'] {
  return (record, columnCount) => {
    for (let field = 0; field < Math.min(columnCount, record.fieldCount); field++)
      check({ record, field, start: record.contentStart(field), end: record.contentEnd(field) });
  };
}

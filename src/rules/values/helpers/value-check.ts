import type { BuiltInRule, FileContext, Listener, RuleContext } from '../../rule';
import type { SurveyedCell, ValueCheck, ValueSurvey } from './value-survey';

/** The survey's module builds tables when it is loaded, which a run without value rules should not pay for. */
function startSurvey(file: FileContext): ValueSurvey {
  const { ValueSurvey } = require('./value-survey') as typeof import('./value-survey');
  return new ValueSurvey(file);
}

/** Adds a rule's check to the survey. The checker runs the survey, so the rule needs no listener of its own. */
export function checkValues(context: RuleContext, makeCheck: (survey: ValueSurvey) => ValueCheck): Listener {
  const survey = context.shared(startSurvey);
  survey.add(makeCheck(survey), context);
  return {};
}

/** The `header` event of a rule that checks names as it checks values. */
export function eachName(check: (cell: SurveyedCell) => void): Listener['header'] {
  return (record, columnCount) => {
    for (let field = 0; field < Math.min(columnCount, record.fieldCount); field++)
      check({ record, field, start: record.contentStart(field), end: record.contentEnd(field) });
  };
}

/** A value rule is outside the spec and off by default. It keeps quiet about what an earlier rule has reported. */
export function defineValueRule<const Name extends string>(
  rule: Omit<BuiltInRule<Name>, 'specRule' | 'severity'>,
): BuiltInRule<Name> {
  return { specRule: null, severity: 'off', yields: true, ...rule };
}

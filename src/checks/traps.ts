// Checks that are valid, but that cannot fail where their writer expects them to.
import { quoted } from '../common/visible-text';
import type { Wording } from '../common/wording';
import { type Expression, isCall } from '../expression/tree';
import { textOf } from '../expression/values';
import { shortSource } from './facts';
import { namesColumn, type ParsedCheck } from './parse-check';

/** The message of a trap follows the name of the check. */
type Trap = (check: ParsedCheck, names: readonly string[]) => Wording | undefined;

const isConstant = (node: Expression, text: string | null): boolean =>
  node.kind === 'constant' && (node.value === null ? null : textOf(node.value)) === text;

/** `2030 > 0` or `'name' <> 'x'`, in a file that has a column of that name. */
const nameTakenForConstant: Trap = ({ nodes }, names) => {
  if (nodes.some((node) => namesColumn(node) || isCall(node, 'count'))) return undefined;
  const texts = nodes.flatMap((node) => (node.kind === 'constant' && node.value !== null ? textOf(node.value) : []));
  const name = texts.find((text) => text !== '' && names.includes(text));
  if (name === undefined) return undefined;
  return {
    message: 'names no column, so it checks no value.',
    help: `If it means the column ${quoted(name)}, put that name in double quotes.`,
  };
};

/** The column that `name <> ''` or `length(name) > 0` is about. */
function columnTestedForText(node: Expression): Expression | undefined {
  const [left, right] = node.args;
  if (isCall(node, '<>') && namesColumn(left) && isConstant(right, '')) return left;
  const isLengthTest = isCall(node, '>') && isCall(left, 'length') && isConstant(right, '0');
  return isLengthTest ? left.args.find(namesColumn) : undefined;
}

/** The parts of a condition that must be true. In a test that only selects records, NULL does what false does. */
function demandsOf(node: Expression): Expression[] {
  return isCall(node, 'AND', 'OR') ? node.args.flatMap(demandsOf) : [node];
}

const emptyTakenForText: Trap = ({ source, condition, unique, nodes }) => {
  if (!condition || unique || nodes.some((node) => isCall(node, 'IS NULL'))) return undefined;
  const column = demandsOf(condition).map(columnTestedForText).find(Boolean);
  if (!column) return undefined;
  return {
    message: 'lets an empty value pass, because that is NULL.',
    help: `To require a value, write ${shortSource(source.slice(column.start, column.end))} IS NOT NULL.`,
  };
};

const comparisonWithNull: Trap = ({ nodes }) =>
  nodes.some((node) => isCall(node, '=', '<>') && node.args.some((side) => isConstant(side, null)))
    ? { message: 'compares a value with NULL, which is never true or false.', help: 'Write IS NULL or IS NOT NULL.' }
    : undefined;

export const trapIn: Trap = (check, names) =>
  nameTakenForConstant(check, names) ?? emptyTakenForText(check, names) ?? comparisonWithNull(check, names);

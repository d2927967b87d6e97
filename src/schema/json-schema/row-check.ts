import { cached } from '../../common/cached';
import { isPlainObject } from '../../common/plain-object';
import { visible } from '../../common/visible-text';
import type { RowCheck, RowFault } from '../front-end';
import type { RowSchemaModel, SchemaModel } from '../model';
import { castFor } from './cast';
import { type Cause, causesOf } from './causes';
import { type JsonSchema, UNCHECKED } from './keywords';
import { declaredIn, listOf, Outline } from './outline';
import { Validators } from './validators';
import { columnOf, describe, missingColumnOf, problemOf, type RowText } from './wording';

type Row = Record<string, unknown>;

/** Each cell that may be text doubles the readings of a record that fails. */
const MOST_TRIED_AS_TEXT = 5;

export const validatorsOf = cached(({ definitions, draft }: RowSchemaModel) => new Validators(definitions, draft));

/** Has ajv judge the records of one table. */
class TableCheck {
  private readonly validators: Validators;
  private readonly row: JsonSchema;
  private readonly cells: { name: string; index: number; cast(text: string): unknown; mayBeText: boolean }[];
  private readonly indexes = new Map<string, number>();
  /** The columns whose lack of a value is no fault of a record: null is allowed, or the header has the finding. */
  private readonly excused: Set<string>;

  constructor(
    model: SchemaModel,
    rowSchema: RowSchemaModel,
    private readonly outline: Outline,
    names: readonly (string | undefined)[],
  ) {
    this.validators = validatorsOf(rowSchema);
    this.row = rowSchema.row;
    names.forEach((name, index) => name === undefined || this.indexes.has(name) || this.indexes.set(name, index));
    this.cells = [...this.indexes].map(([name, index]) => {
      const types = outline.typesOf(name, this.row);
      return { name, index, cast: castFor(types), mayBeText: types.mayBeText };
    });
    const excused = model.columns.filter(
      ({ name, isRequired, mustBePresent }) => mustBePresent && !(isRequired && this.indexes.has(name)),
    );
    this.excused = new Set(excused.map(({ name }) => name));
  }

  faultsIn(textAt: (index: number) => string): RowFault[] {
    const row: Row = {};
    for (const { name, index, cast } of this.cells) {
      const text = textAt(index);
      if (text === '') continue;
      // Assigning to `__proto__` would make no property.
      if (name === '__proto__') Object.defineProperty(row, name, { value: cast(text), enumerable: true });
      else row[name] = cast(text);
    }
    try {
      const causes = this.likeliestCauses(row, textAt);
      return causes.length > 0 ? this.faultsOf(causes, textAt) : [];
    } catch (error) {
      // A value may be nested too deeply for the stack. Also, ajv cannot compare objects that have a key "valueOf".
      const message = `This record cannot be checked against the schema: ${visible((error as Error).message)}.`;
      return [
        { problem: 'constraint', index: 0, describe: () => ({ message, help: 'Is one of its values very large?' }) },
      ];
    }
  }

  /** A record is valid if it is so with any reading of the cells that may be text. */
  private likeliestCauses(row: Row, textAt: (index: number) => string): Cause[] {
    let best = this.sureCauses(row);
    if (best.length === 0) return best;
    const open = this.cells.filter(
      ({ name, mayBeText }) => mayBeText && textAt(this.indexes.get(name) ?? 0) !== '' && typeof row[name] !== 'string',
    );
    // The last of the tried cells stands for all the others too.
    for (let choice = 2 ** Math.min(open.length, MOST_TRIED_AS_TEXT) - 1; choice > 0 && best.length > 0; choice--) {
      const asText = open.filter((_, at) => choice & (1 << Math.min(at, MOST_TRIED_AS_TEXT - 1)));
      const causes = this.sureCauses({
        ...row,
        ...Object.fromEntries(asText.map(({ name, index }) => [name, textAt(index)])),
      });
      if (causes.length < best.length) best = causes;
    }
    return best;
  }

  /** The causes that remain whether the parts that cannot be checked pass or fail. */
  private sureCauses(row: Row): Cause[] {
    const { validators } = this;
    validators.hasAssumed = false;
    const causes = this.causesIn(row, true);
    if (causes.length === 0 || !validators.hasAssumed) return causes;
    const others = this.causesIn(row, false).filter(({ error }) => error.keyword !== UNCHECKED);
    const isInBoth = (cause: Cause): boolean =>
      others.some((other) => other.error.keyword === cause.error.keyword && columnOf(other) === columnOf(cause));
    return causes.filter((cause) => isInBoth(cause) && !this.needsAssumption(cause));
  }

  /** Two parts that cannot be checked may disagree, and then `oneOf` or `not` may pass although it fails whenever they agree. */
  private needsAssumption({ error: { keyword, schema, data } }: Cause): boolean {
    const { validators } = this;
    validators.hasAssumed = false;
    if (keyword === 'oneOf' || keyword === 'not')
      for (const inner of listOf(schema)) validators.errorsOf(inner as JsonSchema, data);
    return validators.hasAssumed;
  }

  private causesIn(row: Row, assumption: boolean): Cause[] {
    this.validators.assumption = assumption;
    const isExcused = (cause: Cause): boolean =>
      cause.error.keyword === 'required' && !cause.condition && this.excused.has(missingColumnOf(cause) as string);
    return causesOf(this.row, row, this.validators).filter((cause) => !isExcused(cause));
  }

  /** One fault for each cell. A wrong type comes first, since it may cause the others. */
  private faultsOf(causes: Cause[], textAt: (index: number) => string): RowFault[] {
    const { indexes, outline } = this;
    const texts = new Map([...indexes].map(([name, index]) => [name, textAt(index)]));
    const row: Omit<RowText, 'labelOf'> = {
      textOf: (name) => texts.get(name),
      namesIn: (schema) => outline.propertyNames(schema),
    };
    const faults = new Map<number, RowFault>();
    const hasCellFault = causes.some(({ path }) => path.length > 0);
    const untyped = new Set(causes.filter((cause) => problemOf(cause) === 'type' && !cause.condition).map(columnOf));
    for (const cause of causes) {
      const column = columnOf(cause);
      // A condition says nothing about a value of the wrong type.
      if (row.namesIn(cause.condition).some((name) => untyped.has(name))) continue;
      // ajv counts no property as evaluated by a schema that has failed.
      if (hasCellFault && cause.error.keyword === 'unevaluatedProperties' && cause.path.length === 0) continue;
      const names =
        column === undefined
          ? row.namesIn({ [cause.error.keyword]: cause.error.schema })
          : [column, ...row.namesIn(cause.condition)];
      const index = names.map((name) => indexes.get(name)).find((each) => each !== undefined) ?? 0;
      const problem = problemOf(cause);
      if (!faults.has(index) || (problem === 'type' && faults.get(index)?.problem !== 'type'))
        faults.set(index, { problem, index, describe: (labelOf) => describe(cause, { ...row, labelOf }) });
    }
    return [...faults.values()].sort((a, b) => a.index - b.index);
  }
}

function isRuledOut(name: string, propertyNames: JsonSchema | undefined, validators: Validators): boolean {
  validators.hasAssumed = false;
  return propertyNames !== undefined && validators.errorsOf(propertyNames, name).length > 0 && !validators.hasAssumed;
}

export function compileRowCheck(model: SchemaModel): RowCheck | undefined {
  const { rowSchema } = model;
  if (!rowSchema) return undefined;
  const outline = new Outline(rowSchema.definitions);
  const [sure, all] = [outline.sureParts([rowSchema.row]), outline.allParts([rowSchema.row])];
  const isOpen = all.some(
    (part) =>
      (part.additionalProperties ?? false) !== false ||
      (part.unevaluatedProperties ?? false) !== false ||
      UNCHECKED in part,
  );
  return {
    refusesColumn(name) {
      const lacks = (part: (typeof all)[number]): boolean => declaredIn(part, name).length === 0;
      return sure.some(
        (part) =>
          isRuledOut(name, part.propertyNames as JsonSchema | undefined, validatorsOf(rowSchema)) ||
          (part.additionalProperties === false && lacks(part)) ||
          (part.unevaluatedProperties === false && !isOpen && all.every(lacks)),
      );
    },
    checksColumn: (name) =>
      all.some((part) => declaredIn(part, name).length > 0 || isPlainObject(part.additionalProperties)),
    forColumns(names) {
      const check = new TableCheck(model, rowSchema, outline, names);
      return (textAt) => check.faultsIn(textAt);
    },
  };
}

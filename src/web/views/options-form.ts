import type { Control, Option } from '../../options/option';
import { LINT_OPTIONS, type LintOptions } from '../../options/table';
import { parseSchema, textOfSchema } from '../schema-text';
import { element } from './dom';

const CONTROLS = Object.entries<Option<unknown>>(LINT_OPTIONS).flatMap(([name, { control }]) =>
  control ? [{ name, control }] : [],
);

function createInput(name: string, control: Control<unknown>): HTMLElement {
  const common = { name, placeholder: control.whenEmpty, spellcheck: false };
  switch (control.kind) {
    case 'select':
      return Object.assign(element('select', ''), { name });
    case 'json':
    case 'lines':
      return Object.assign(element('textarea', ''), common, { rows: 4 });
    case 'number':
      return Object.assign(element('input', ''), common, { type: 'number', min: '0' });
    case 'text':
      return Object.assign(element('input', ''), common);
  }
}

/** Adds a control for each option that has one, before the form's buttons. */
export function addControls(form: HTMLFormElement): void {
  const labels = CONTROLS.map(({ name, control }) => {
    const input = createInput(name, control);
    if (control.kind === 'text' && control.suggestions) {
      const list = element('datalist', '', ...control.suggestions.map((text) => new Option(text)));
      list.id = `${name}-suggestions`;
      input.setAttribute('list', list.id);
      form.append(list);
    }
    return element('label', input instanceof HTMLTextAreaElement ? 'wide' : '', control.label, input);
  });
  form.prepend(...labels);
}

/** A select's values are JSON. It also gets the current value if a remedy has set one that is not among its choices. */
function choicesOf(
  { choices, whenEmpty }: Extract<Control<unknown>, { kind: 'select' }>,
  value: unknown,
): HTMLElement[] {
  // The page has its own switch for what that preset adds.
  const offered = Object.entries(choices).filter(([, choice]) => choice !== 'thorough');
  if (value !== undefined && !offered.some(([, choice]) => choice === value))
    offered.push([JSON.stringify(value), value]);
  return [new Option(whenEmpty, ''), ...offered.map(([label, choice]) => new Option(label, JSON.stringify(choice)))];
}

function textOf({ kind }: Control<unknown>, value: unknown): string {
  if (kind === 'lines') return (value as string[]).join('\n');
  if (kind === 'json') return textOfSchema(value);
  return kind === 'text' ? `${value as string}` : JSON.stringify(value, null, 2);
}

export function fillForm(form: HTMLFormElement, options: LintOptions): void {
  for (const { name, control } of CONTROLS) {
    const input = form.elements.namedItem(name) as HTMLInputElement;
    const value = options[name as keyof LintOptions];
    if (control.kind === 'select') input.replaceChildren(...choicesOf(control, value));
    input.value = value === undefined ? '' : textOf(control, value);
  }
}

function valueOf(control: Control<unknown>, text: string): unknown {
  if (control.kind === 'number') return Number(text) || undefined;
  if (control.kind === 'text') return text;
  if (control.kind === 'lines') return text.match(/\S.*/g) ?? undefined;
  return control.kind === 'json' ? parseSchema(text) : JSON.parse(text);
}

/** Each option that has a control. It is undefined if that is empty. */
export function readForm(form: HTMLFormElement): LintOptions {
  const texts = new FormData(form);
  return Object.fromEntries(
    CONTROLS.map(({ name, control }) => {
      const text = texts.get(name) as string;
      return [name, text === '' ? undefined : valueOf(control, text)];
    }),
  );
}

/** The message for a bad option starts with its name in the library. This puts its control's label there. */
export function withLabel(message: string): string {
  const named = CONTROLS.find(({ name }) => message.startsWith(`${name}:`));
  return named ? named.control.label + message.slice(named.name.length) : message;
}

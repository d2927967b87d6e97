import type { Control, Option } from '../options/option';
import { LINT_OPTIONS, type LintOptions } from '../options/table';
import { element } from './dom';

const CONTROLS = Object.entries<Option<unknown>>(LINT_OPTIONS).flatMap(([name, { control }]) =>
  control ? [{ name, control }] : [],
);

function createInput(name: string, control: Control<unknown>): HTMLElement {
  const common = { name, placeholder: control.whenEmpty, spellcheck: false };
  switch (control.kind) {
    case 'select': {
      const choices = Object.keys(control.choices).map((label) => new Option(label));
      return Object.assign(element('select', '', new Option(control.whenEmpty, ''), ...choices), { name });
    }
    case 'json':
      return Object.assign(element('textarea', ''), common, { rows: 3 });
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
    return element('label', control.kind === 'json' ? 'wide' : '', control.label, input);
  });
  form.prepend(...labels);
}

function valueOf(name: string, control: Control<unknown>, text: string): unknown {
  if (control.kind === 'select') return control.choices[text];
  if (control.kind === 'number') return Number(text);
  if (control.kind === 'text') return text;
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`The ${name} is not valid JSON: ${(error as Error).message}`, { cause: error });
  }
}

/** The options whose controls are filled in. */
export function readForm(form: HTMLFormElement): LintOptions {
  const texts = new FormData(form);
  return Object.fromEntries(
    CONTROLS.flatMap(({ name, control }) => {
      const text = texts.get(name) as string;
      return text === '' ? [] : [[name, valueOf(name, control, text)]];
    }),
  );
}

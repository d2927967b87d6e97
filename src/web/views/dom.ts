export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** Strings become text nodes. Nothing on this page is ever parsed as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  if (className) created.className = className;
  created.append(...children);
  return created;
}

/** Shows the element with this text, or hides it if there is none. */
export function showText(id: string, text: string | undefined): void {
  Object.assign(byId(id), { textContent: text ?? '', hidden: !text });
}

/** The second click of a double click is ignored, since by then another button may be under the pointer. */
export function button(className: string, label: string, onClick: () => void): HTMLButtonElement {
  const created = element('button', className, label);
  created.type = 'button';
  created.addEventListener('click', ({ detail }) => detail < 2 && onClick());
  return created;
}

export function onClick(id: string, act: () => void): void {
  byId(id).addEventListener('click', act);
}

/** Connects a button to its hidden file input. */
export function onFileChoice(buttonId: string, inputId: string, use: (chosen: File) => void): void {
  const input = byId<HTMLInputElement>(inputId);
  onClick(buttonId, () => input.click());
  input.addEventListener('change', () => {
    if (input.files?.[0]) use(input.files[0]);
    // The same file may be chosen again after it has been edited.
    input.value = '';
  });
}

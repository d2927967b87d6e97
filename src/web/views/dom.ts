export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** Strings become text nodes, so no text from a file can become markup. */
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

export function button(className: string, label: string, onClick: () => void): HTMLButtonElement {
  const created = element('button', className, label);
  created.type = 'button';
  created.addEventListener('click', onClick);
  return created;
}

export function onClick(id: string, act: () => void): void {
  byId(id).addEventListener('click', act);
}

/** The grid takes keys through a hidden text box, because accent keys and input methods work only in a text box. */
export function focusGrid(): void {
  byId('grid-keys').focus({ preventScroll: true });
}

export function isDialogOpen(): boolean {
  return document.querySelector('dialog[open]') !== null;
}

/** Connects a button to its hidden file input. */
export function onFileChoice(buttonId: string, inputId: string, use: (chosen: File[]) => void): void {
  const input = byId<HTMLInputElement>(inputId);
  onClick(buttonId, () => input.click());
  input.addEventListener('change', () => {
    if (input.files?.length) use([...input.files]);
    // The same file may be chosen again after it has been edited.
    input.value = '';
  });
}

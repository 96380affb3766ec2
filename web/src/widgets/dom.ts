/** Making and finding elements. Text always goes in as text, never as markup. */

type Child = Node | string | undefined | false;

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

export function shape(tag: string, attributes: Record<string, string | number>, text?: string): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  if (text !== undefined) element.textContent = text;
  return element;
}

/** Replaces the children, and skips those that are not there. */
export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== undefined && child !== false));
}

/** Sets only the properties that differ, since to set one may make the browser lay out the page again. */
export function update<Kind extends Element>(element: Kind, properties: Partial<Kind>): void {
  for (const key of Object.keys(properties) as (keyof Kind)[]) {
    if (element[key] !== properties[key]) Object.assign(element, { [key]: properties[key] });
  }
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return make("button", { type: "button", onclick }, label);
}

/** An element of `index.html`. */
export function find<Kind extends Element = HTMLElement>(id: string): Kind {
  const element = document.querySelector<Kind>(`#${id}`);
  if (!element) throw new Error(`index.html has no element ${id}`);
  return element;
}

/** A function that calls `action` only when what `key` gives has changed. */
export function onChangeOf<Key>(key: () => Key, action: (key: Key) => void): () => void {
  let last: { key: Key } | undefined;
  return () => {
    const now = key();
    if (last && last.key === now) return;
    last = { key: now };
    action(now);
  };
}

// Finds the page's elements, and writes in them.

export function element<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function show(id: string, text: string): void {
  const target = element(id);
  // A screen reader would read a message out again each time that it is written.
  if (target.textContent !== text) target.textContent = text;
}

// Moves the settings into the form and out of it.
import type { Settings } from './choices.js';

function control(form: HTMLFormElement, name: string): HTMLInputElement {
  return form.elements.namedItem(name) as HTMLInputElement;
}

export function readControls(form: HTMLFormElement): Settings {
  return {
    data: control(form, 'data').value,
    method: control(form, 'method').value as Settings['method'],
    k: Number(control(form, 'k').value),
    extrapolate: Number(control(form, 'extrapolate').value),
    backend: control(form, 'backend').value as Settings['backend'],
    shape: control(form, 'shape').value as Settings['shape'],
    periodic: control(form, 'periodic').checked,
  };
}

export function writeControls(form: HTMLFormElement, { periodic, ...lists }: Settings): void {
  control(form, 'periodic').checked = periodic;
  for (const [name, value] of Object.entries(lists)) control(form, name).value = String(value);
}

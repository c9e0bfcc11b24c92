import { readdirSync, readFileSync } from 'node:fs';
import { ROOT } from './process.js';

export const PAGES = [
  'README.md',
  'generated/README.md',
  ...readdirSync(`${ROOT}docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const readPage = (page) => readFileSync(ROOT + page, 'utf8');

/** A page's fenced blocks. Each `// →` comment in one is a line that it should print. */
export function samplesOf(page) {
  return [...readPage(page).matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, code], index) => ({
    name: `${page}, block ${index + 1}`,
    language,
    code,
    needsBrowser: code.startsWith('// In a browser.'),
    prints: [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`).join(''),
  }));
}

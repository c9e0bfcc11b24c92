import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { output, ROOT } from './support/process.js';
import { PAGES, readPage, samplesOf } from './support/samples.js';

const samples = PAGES.flatMap(samplesOf);
const inLanguage = (wanted) => samples.filter(({ language }) => language === wanted);

describe.concurrent('a sample prints what it says', () => {
  test.for(inLanguage('js'))('$name', async ({ code, prints }, { expect }) => {
    const loader = code.includes('./generator/') ? ['--import', 'tsx'] : [];
    expect(prints).not.toBe('');
    expect(await output(process.execPath, [...loader, '--input-type=module', '-e', code])).toBe(prints);
  });
});

test.each(inLanguage('ts'))('$name quotes a generated kernel', ({ code }) => {
  expect(readPage('generated/kernels/interp1dK3Bounded.ts')).toContain(code);
});

test('every block is JavaScript, a kernel, a command or plain text', () => {
  expect(samples.filter(({ language }) => !['js', 'ts', 'sh', 'text'].includes(language))).toEqual([]);
});

// test/package runs the commands that install and start it.
test.each(inLanguage('sh'))('the commands of $name exist', ({ code }) => {
  const { scripts } = JSON.parse(readPage('package.json'));
  for (const line of code.trim().split('\n'))
    expect(line).toMatch(new RegExp(`^npm (ci|pack|install|test|start|run (${Object.keys(scripts).join('|')}))( |$)`));
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = [...readPage(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, path]) =>
    join(ROOT, dirname(page), path),
  );
  expect(targets.filter((path) => !existsSync(path))).toEqual([]);
});

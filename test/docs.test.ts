import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { output, ROOT, run } from './support/process.js';
import { PAGES, readPage, samplesOf } from './support/samples.js';

const samples = PAGES.flatMap(samplesOf);
const inLanguage = (wanted) => samples.filter(({ language }) => language === wanted);

describe.concurrent('a sample prints what it says', () => {
  // test/browser runs the others.
  test.for(inLanguage('js').filter(({ needsBrowser }) => !needsBrowser))(
    '$name',
    async ({ code, prints }, { expect }) => {
      const loader = code.includes('./generator/') ? ['--import', 'tsx'] : [];
      expect(prints).not.toBe('');
      expect(await output(process.execPath, [...loader, '--input-type=module', '-e', code])).toBe(prints);
    },
  );
});

test('every sample compiles as strict TypeScript', async ({ onTestFinished }) => {
  // Inside the package, where its own name can be imported.
  const folder = mkdtempSync(`${ROOT}.samples-`);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = inLanguage('js').map(({ name, code }) => {
    const file = join(folder, `${name.replace(/\W+/g, '-')}.ts`);
    writeFileSync(file, code.replaceAll("'./generator/", "'../generator/"));
    return file;
  });
  const flags = '--noEmit --strict --module nodenext --target es2023 --types node,@webgpu/types --skipLibCheck'.split(
    ' ',
  );
  const { code, stdout } = await run(process.execPath, ['node_modules/typescript/bin/tsc', ...flags, ...files]);
  expect({ code, stdout }).toEqual({ code: 0, stdout: '' });
});

test.each(inLanguage('ts'))('$name quotes a generated kernel', ({ code }) => {
  expect(readPage('generated/kernels/interp1dK3Bounded.ts')).toContain(code);
});

test("the generated code's README names all that lies beside it, and each count of kernels is right", () => {
  const others = readdirSync(`${ROOT}generated`).filter((name) => name !== 'README.md');
  expect(others.filter((name) => !readPage('generated/README.md').includes(`](${name})`))).toEqual([]);
  const counts = PAGES.flatMap((page) => [...readPage(page).matchAll(/(\d+) kernels/g)].map(([, count]) => +count));
  expect([...new Set(counts)]).toEqual([readdirSync(`${ROOT}generated/kernels`).length]);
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

const anchorsOf = (page) =>
  [...readPage(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const isBroken = ([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(ROOT + target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  const links = [...readPage(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)];
  expect(links.filter(isBroken).map(([link]) => link)).toEqual([]);
});

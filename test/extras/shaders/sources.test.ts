// The text that the shaders' entry writes. test/browser runs it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { interp1d, interp2d } from 'fast-interp';
import { glsl, wgsl } from 'fast-interp/shaders';
import { describe, expect, test } from 'vitest';
import { anyRequest } from '../../browser/shader-cases.js';
import { rough } from '../../support/grids.js';
import { run } from '../../support/process.js';

describe('a seeded mix of sources', () => {
  const requests = Array.from({ length: 200 }, (_, seed) => anyRequest(seed));
  const fitted = ({ f, shader, maxTextureSize }) => glsl(f, { ...shader, maxTextureSize }).source;
  const inGlsl = requests.map(fitted);
  const inWgsl = requests.map(({ f, shader }) => wgsl(f, shader).source);
  const withoutComments = (source) => source.replace(/\/\/.*/g, '');

  test('has nothing in GLSL that phones are known to get wrong', () => {
    expect(inGlsl.filter((source) => /\bstruct\b|\]\s*\(|\b(float|vec\d)\s*\[/.test(source))).toEqual([]);
  });

  test('has a comment for each function and constant', () => {
    const lacksComment = (source) => /(?<!^\/\/.*\n)^(?!precision)[\w@]/m.test(source);
    expect([...inGlsl, ...inWgsl].filter(lacksComment)).toEqual([]);
  });

  test('uses all that it declares', () => {
    const unusedIn = (code, declaration) =>
      [...code.matchAll(declaration)]
        .map(([, name]) => name)
        .filter((name) => code.match(new RegExp(`\\b${name}\\b`, 'g')).length === 1);
    for (const [index, source] of inGlsl.map(withoutComments).entries()) {
      const { name } = requests[index].shader;
      const uncalled = unusedIn(source, /^\w+ (\w+)\(/gm).filter((each) => ![name, `${name}Gradient`].includes(each));
      const functions = source.match(/\(.*\) \{\n[\s\S]*?\n\}/g);
      const unused = functions.flatMap((code) => unusedIn(code, /\b(?:float|int|bool|b?vec\d) (\w+)/g));
      // A grid of one node has no use for the point.
      expect(
        [...uncalled, ...unused].filter((each) => each !== 'point'),
        source,
      ).toEqual([]);
    }
  });

  const hasValidator = !spawnSync('glslangValidator', ['--version']).error;

  test.runIf(hasValidator)("passes Khronos's validator", async ({ onTestFinished }) => {
    const folder = mkdtempSync(join(tmpdir(), 'fast-interp-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const files = inGlsl.map((source, seed) => {
      const file = join(folder, `${seed}.${seed % 2 ? 'vert' : 'frag'}`);
      writeFileSync(file, `#version 300 es\n${source}void main() {}\n`);
      return file;
    });
    const { code, stdout } = await run('glslangValidator', files);
    const complaints = stdout.split('\n').filter((each) => /ERROR|WARNING/.test(each));
    expect({ code, complaints }).toEqual({ code: 0, complaints: [] });
  });
});

test('all channels, and all components of a gradient, share one reading of the stencil', () => {
  expect(glsl(interp1d(0, 3, 1, rough(1, 16), { channels: 4 })).source.match(/= heightNode\(/g)).toHaveLength(4);
  const image = interp2d([0, 0], [3, 3], [1, 1], rough(1, 16));
  const { source } = glsl(image, { gradient: true });
  const gradient = source.slice(source.indexOf('vec2 heightGradient('));
  expect(gradient.match(/Locate\w+/g)).toEqual(['LocateXK3', 'LocateYK3']);
  expect(gradient.match(/Node\(/g)).toHaveLength(4);
});

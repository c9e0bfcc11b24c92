import { interp1d, interp2d, setThreads } from 'fast-interp';
import { resize } from 'fast-interp/warp';
import { report } from './support.mjs';

/** The megabytes that resizing a picture of one level adds to the peak of the process. */
function weigh(f, shape, level) {
  setThreads(1);
  const out = new Uint8Array(shape.reduce((size, length) => size * length)).fill(1);
  const before = process.resourceUsage().maxRSS;
  resize(f, shape, { out });
  return { megabytes: (process.resourceUsage().maxRSS - before) / 1024, isRight: out.every((got) => got === level) };
}

const square = (values, options) => interp2d([0, 0], [5999, 5999], [1, 1], values, options);

await report({
  enlarging: () => weigh(interp2d([0, 0], [9, 9], [1, 1], new Uint8Array(100).fill(7)), [6000, 6000], 7),
  shrinkingWithHoles: () => {
    const values = new Int16Array(6000 ** 2).fill(7);
    for (let hole = 0; hole < values.length; hole += 999_983) values[hole] = -1;
    return weigh(square(values, { k: 1, noData: -1, missing: 'reduce' }), [2500, 2500], 7);
  },
  longLine: () => weigh(interp1d(0, 9, 1, new Uint8Array(10).fill(7)), [2.5e7], 7),
});

import { describe, test } from 'vitest';
import { scenario } from '../../support/process.js';

describe.concurrent('an asynchronous call', () => {
  test.for(['abortJs', 'abortSimd', 'abortThreads'])(
    'writes nothing after an abort at any pause, and gives its memory back (%s)',
    async (name, { expect }) => {
      const { aborts, ...rest } = await scenario('pauses', name, ['--expose-gc']);
      expect(aborts).toBeGreaterThan(16);
      expect(rest).toEqual({ lateWrites: 0, isRight: true, hasLeaked: false });
    },
  );

  test.for([
    ['flatGrid', 2 ** 21],
    ['periodicGrid', 2 ** 21],
    ['manyRows', 2 ** 17],
    ['oneLongRow', 2 ** 17],
  ])('on %s handles at most %i elements between two pauses', async ([name, most], { expect }) => {
    const handled = await scenario('pauses', name);
    expect(handled).toBeGreaterThan(1000);
    expect(handled).toBeLessThanOrEqual(most);
  });
});

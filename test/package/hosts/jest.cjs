const { interp1d } = require('fast-interp');

const square = interp1d(0, 3, 1, [0, 1, 4, 9]);

test('one point settles', async () => {
  expect(await square.evaluateAsync(1.5)).toBe(2.25);
});

test('a long call settles, with the clock faked or not', async () => {
  for (const doNotFake of [[], ['performance']]) {
    jest.useFakeTimers({ doNotFake });
    const results = await square.evaluateAsync(new Float64Array(3e6).fill(1.5));
    expect(results.every((result) => result === 2.25)).toBe(true);
  }
});

// Loops of one point a call. Each is compiled apart, so that its call site meets one function, as in a user's program.

let compiled = 0;

/** Fills its argument with `f` at each point. With `channels`, `f` fills an array, and the last of them counts. */
export function pointLoop(
  f: (...point: never[]) => unknown,
  points: readonly Float64Array[],
  channels?: number,
): (out: Float64Array) => void {
  const lists = points.map((_, axis) => `x${axis}`);
  const point = lists.map((list) => `${list}[at]`);
  const call = channels ? `f(${point}, one)[${channels - 1}]` : `f(${point})`;
  const loop = `for (let at = 0; at < out.length; at++) out[at] = ${call};`;
  const compile = new Function('f', 'one', ...lists, `return (out) => { ${loop} }; // ${compiled++}`);
  return compile(f, new Float64Array(channels ?? 0), ...points);
}

// Loops of one point a call. Each is compiled apart, so that its call site meets one function, as in a user's program.

let compiled = 0;

/** Fills its argument with `f` at each point. */
export function pointLoop(
  f: (...point: never[]) => unknown,
  points: readonly Float64Array[],
): (out: Float64Array) => void {
  const lists = points.map((_, axis) => `x${axis}`);
  const loop = `for (let at = 0; at < out.length; at++) out[at] = f(${lists.map((list) => `${list}[at]`)});`;
  return new Function('f', ...lists, `return (out) => { ${loop} }; // ${compiled++}`)(f, ...points);
}

import { interp1d } from 'fast-interp';

console.log(interp1d(0, 3, 1, [0, 1, 4, 9])(new Float64Array(1e5).fill(1.5))[0]);

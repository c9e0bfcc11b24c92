// All that extras/ may use of the runtime beyond its public API. None of it is public.
export { queryOf } from './plan/query.js';

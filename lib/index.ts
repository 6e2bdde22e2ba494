export { ParleyError } from './common/errors';
export type * from './problem/types';
export type * from './fgp/types';

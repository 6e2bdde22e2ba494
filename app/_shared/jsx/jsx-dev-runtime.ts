import { jsxDEV as plainJsxDEV } from 'react/jsx-dev-runtime';
import { withTextInOrder } from './text-in-order';

export { Fragment, type JSX } from 'react/jsx-dev-runtime';

export const jsxDEV: typeof plainJsxDEV = (type, props, ...rest) =>
  plainJsxDEV(type, withTextInOrder(type, props), ...rest);

import { jsx as plainJsx, jsxs as plainJsxs } from 'react/jsx-runtime';
import { withTextInOrder } from './text-in-order';

export { Fragment, type JSX } from 'react/jsx-runtime';

export const jsx: typeof plainJsx = (type, props, key) =>
  plainJsx(type, withTextInOrder(type, props), key);

export const jsxs: typeof plainJsxs = (type, props, key) =>
  plainJsxs(type, withTextInOrder(type, props), key);

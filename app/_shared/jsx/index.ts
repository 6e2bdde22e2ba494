import { createElement as plainElement, type ElementType, type ReactElement } from 'react';
import { withTextInOrder } from './text-in-order';

/** The compiler calls this for an element whose `key` follows a spread. */
export function createElement(
  type: ElementType,
  props: object,
  ...children: unknown[]
): ReactElement {
  const own = children.length > 0 && { children: children.length > 1 ? children : children[0] };
  return plainElement(type, withTextInOrder(type, { ...props, ...own }));
}

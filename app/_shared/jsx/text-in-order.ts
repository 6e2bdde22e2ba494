// All JSX is compiled to calls into this folder (`jsxImportSource` in tsconfig.json), so no page can draw a text that
// reorders its neighbours. Values, such as an input's, are left alone.
import type { ElementType } from 'react';
import { algebraInOrder, inOrder } from '@/lib/common/bidi';

/** Gives the same children back where nothing changes, as is usual. */
function ordered(children: unknown, order: (text: string) => string): unknown {
  if (typeof children === 'string') return order(children);
  if (!Array.isArray(children)) return children;
  const all = children.map((child) => ordered(child, order));
  return all.some((child, i) => child !== children[i]) ? all : children;
}

/** An element's props, with its text and its tooltip in order. The text of a `code` element is algebra. */
export function withTextInOrder(type: ElementType, given: unknown): object {
  let props = given as Record<string, unknown>;
  const children = ordered(props.children, type === 'code' ? algebraInOrder : inOrder);
  if (children !== props.children) props = { ...props, children };
  const title = typeof type === 'string' ? ordered(props.title, inOrder) : props.title;
  return title === props.title ? props : { ...props, title };
}

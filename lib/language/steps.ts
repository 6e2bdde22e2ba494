// How much work a formula over sets is, before any of it is done.
import { sizeOf } from './sets';
import { childrenOf, type Expression } from './syntax';
import { TextError, TOO_MANY_STEPS } from './text-error';

/** Keeping the result of one cell costs about as much as reading this many names. */
export const STEPS_A_CELL = 4;

/**
 * The names and numbers that are met in reading `node` so many times. What is read once isn't counted, since the size
 * of a file limits that. A measure is counted by itself, once for all that use it.
 */
export function stepsOf(node: Expression, times: number): number {
  if (node.kind === 'total') return stepsOf(node.operand, times * sizeOf(node.sets));
  if (node.kind === 'use' && !node.definition.formula) {
    const cells = Math.min(times, sizeOf(node.definition.sets));
    return times + STEPS_A_CELL * (cells - 1) + stepsOf(node.definition.tree, cells);
  }
  const children = childrenOf(node);
  // Brackets and picks cost a little, but could be very many.
  const own = times > 1 ? (children.length > 0 ? times / 8 : times) : 0;
  return children.reduce((steps, child) => steps + stepsOf(child, times), own);
}

/** Throws TextError. */
export function spendSteps(steps: number, allowance: { stepsLeft: number }): void {
  if (!(steps <= allowance.stepsLeft)) throw new TextError(TOO_MANY_STEPS, undefined, 'too-large');
  allowance.stepsLeft -= steps;
}

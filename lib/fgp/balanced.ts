import { minimaxThenSum } from '../optimize/minimax';
import type { Region } from '../optimize/types';
import { settle } from './indifference';
import type { Found, Setting } from './setting';
import { proposalBudget } from './tolerances';

/** The point that maximises the least true μ, then their sum. `start` is any point of the region. */
export function balanced(setting: Setting, region: Region, start: number[]): Found {
  const goal = { terms: setting.losses, floor: 0, convex: setting.convex };
  const { x, proved } = minimaxThenSum(region, goal, { start, budget: proposalBudget(), gap: 1e-6 });
  return { y: settle(setting, region, x), proved };
}

// Seeded models of what organisations really plan, in their real units. All data is illustrative.
// Each gives a `problem`, a feasible `typical` plan, `bounds` around it, and `boundOne` for one more.
export { budget, portfolio } from './money';
export { production, targets, transport, workforce } from './operations';
export { demand, pricing, transfer } from './prices';
export { unitCosts } from './unit-costs';

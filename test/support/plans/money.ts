// Plans that share out money: millions of it, against coefficients of a millionth.
import { list } from '../seeded';
import { planBuilder, tidy, total } from './builder';

/** Departments share one budget, with diminishing returns on each line. */
export function budget(seed, { departments = 3, lines = 18 } = {}) {
  const plan = planBuilder('Budget', seed);
  const returns = [];
  const benefits = list(departments, () => []);
  let available = 0;
  for (let k = 0; k < lines; k++) {
    const most = plan.around(5e5, 9e6);
    const limits = { min: most / 10, max: most };
    const line = plan.variable(`line${k}`, `department${k % departments}`, 0.35 * most, limits);
    const diminishing = (rate) =>
      `${rate} ${line} - ${tidy(rate / (most * plan.between(1.2, 2.5)))} ${line}^2`;
    returns.push(diminishing(plan.between(0.4, 2)));
    benefits[k % departments].push(diminishing(plan.between(0.001, 0.003)));
    available += 0.4 * most;
  }
  plan.variable('reserve', 'board', available / 100);
  plan.rule(`reserve + ${total(list(lines, (k) => `line${k}`))} <= ${tidy(available)}`);
  plan.party('board', 'maximize', [...returns, '0.3 reserve']);
  benefits.forEach((benefit, k) => plan.party(`department${k}`, 'maximize', benefit));
  return plan.finish();
}

/** Risk against return against emissions. Assets are correlated within a sector of `sectorSize`, as a full matrix. */
export function portfolio(seed, { assets = 20, sectorSize = assets } = {}) {
  const plan = planBuilder('Portfolio', seed);
  const fund = plan.pick([1, 100, 5e8]);
  const owners = ['trustees', 'manager', 'steward'];
  const holdings = list(assets, (k) =>
    plan.variable(`w${k}`, owners[k % 3], fund / assets, { max: fund * Math.min(0.5, 8 / assets) }),
  );
  const risk = [];
  for (let first = 0; first < assets; first += sectorSize) {
    const sector = holdings.slice(first, first + sectorSize);
    risk.push(`0.03 (${total(sector.map((holding) => `${plan.between(0.4, 1.6)} ${holding}`))})^2`);
    risk.push(...sector.map((holding) => `${plan.between(0.01, 0.12)} ${holding}^2`));
  }
  plan.rule(`${total(holdings)} = ${fund}`);
  for (let group = 0; group < 4; group++)
    plan.rule(`${total(holdings.filter((_, k) => k % 4 === group))} <= ${0.4 * fund}`);
  const fees = holdings.map((holding) => `(-${tidy((0.002 * assets) / fund)}) ${holding}^2`);
  plan.party('trustees', 'minimize', risk);
  plan.party('manager', 'maximize', [
    ...holdings.map((holding) => `${plan.between(0.01, 0.11)} ${holding}`),
    ...fees,
  ]);
  plan.party(
    'steward',
    'minimize',
    holdings.map((holding) => `${plan.between(0.005, 0.35)} ${holding}`),
  );
  return plan.finish();
}

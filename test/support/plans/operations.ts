// Plans with flows and stocks: convex, sparse and highly degenerate.
import { list } from '../seeded';
import { planBuilder, tidy, total } from './builder';

/**
 * Plants make, store and ship products over periods. There are 3 × plants × products × periods variables.
 * With `shifts`, each plant also decides in each period whether to run a second shift. `linear` leaves out the squares.
 */
export function production(
  seed,
  { plants = 2, products = 2, periods = 3, shifts = false, linear = false } = {},
) {
  const plan = planBuilder('Production', seed);
  const volumes = list(products, () => plan.around(500, 40_000));
  const demands = volumes.map((volume) =>
    list(periods, () => tidy(volume * plan.between(0.7, 1.3))),
  );
  const prices = list(products, () => plan.between(70, 160));
  const profit = [];
  const costs = list(plants, (plant) => {
    const owner = `plant${plant}`;
    const cost = [plan.around(1e5, 2e6)];
    const hours = list(products, () => plan.around(0.02, 0.4));
    for (let product = 0; product < products; product++) {
      const making = plan.between(30, 60);
      const holding = plan.between(0.3, 1.2);
      const freight = plan.between(2, 12);
      const strain = tidy(plan.between(1, 6) / volumes[product]);
      const most = tidy((2.2 * volumes[product]) / plants);
      const at = (word, period) => `${word}${plant}_${product}_${period}`;
      for (let period = 0; period < periods; period++) {
        const share = demands[product][period] / plants;
        const make = plan.variable(at('make', period), owner, share, { max: most });
        const stock = plan.variable(at('stock', period), owner, most / 20, { max: 1.5 * most });
        const ship = plan.variable(at('ship', period), 'office', share);
        const before = period === 0 ? most / 20 : at('stock', period - 1);
        plan.rule(`${stock} = ${before} + ${make} - ${ship}`);
        cost.push(`${making} ${make} + ${holding} ${stock}`);
        if (!linear) cost.push(`${strain} ${make}^2`);
        if (!linear && period > 0)
          cost.push(`${tidy(3 * strain)} (${make} - ${at('make', period - 1)})^2`);
        profit.push(
          `(${prices[product]} - ${freight}) ${ship} - ${making} ${make} - ${holding} ${stock}`,
        );
      }
    }
    const capacity = tidy(
      (1.45 * hours.reduce((all, each, k) => all + each * volumes[k], 0)) / plants,
    );
    for (let period = 0; period < periods; period++) {
      const used = total(hours.map((each, k) => `${each} make${plant}_${k}_${period}`));
      if (!shifts) {
        plan.rule(`${used} <= ${capacity}`);
        continue;
      }
      const shift = plan.variable(`shift${plant}_${period}`, owner, 1, { type: 'binary' });
      const wages = tidy((plan.between(4, 9) * volumes.reduce((a, b) => a + b)) / plants);
      plan.rule(`${used} <= ${tidy(0.45 * capacity)} + ${tidy(0.56 * capacity)} ${shift}`);
      cost.push(`${wages} ${shift}`);
      profit.push(`(-${wages}) ${shift}`);
    }
    return cost;
  });
  demands.forEach((series, product) =>
    series.forEach((demand, period) => {
      const sold = total(list(plants, (plant) => `ship${plant}_${product}_${period}`));
      plan.rule(`${sold} >= ${tidy(0.6 * demand)}`);
      if (linear) plan.rule(`${sold} <= ${tidy(1.2 * demand)}`);
      else profit.push(`(-${tidy(prices[product] / (5 * demand))}) (${sold})^2`);
    }),
  );
  plan.party('office', 'maximize', profit);
  costs.forEach((cost, plant) => plan.party(`plant${plant}`, 'minimize', cost));
  return plan.finish();
}

/** Staff, overtime, stock and late orders by month: five variables a period. */
export function workforce(seed, { periods = 8 } = {}) {
  const plan = planBuilder('Workforce', seed);
  const staffNow = plan.whole(40, 1500);
  const output = plan.between(40, 160);
  const [wage, premium, hiring] = [
    plan.between(2500, 5000),
    plan.between(30, 70),
    plan.between(20, 90),
  ];
  const buffer = tidy(0.3 * staffNow * output);
  const [money, upheaval, service] = [[], [], []];
  for (let t = 0; t < periods; t++) {
    const demand = tidy(staffNow * output * plan.between(0.7, 1.5));
    const staff = plan.variable(`staff${t}`, 'finance', demand / output / 1.05);
    const make = plan.variable(`make${t}`, 'plant', demand);
    const extra = plan.variable(`extra${t}`, 'plant', demand / 10);
    const stock = plan.variable(`stock${t}`, 'plant', 1.2 * buffer);
    const late = plan.variable(`late${t}`, 'sales', 0.2 * buffer);
    const carried = t === 0 ? buffer : `stock${t - 1} - late${t - 1}`;
    const change = `(${staff} - ${t === 0 ? staffNow : `staff${t - 1}`})^2`;
    plan.rule(`${stock} - ${late} = ${carried} + ${make} - ${demand}`);
    plan.rule(`${make} <= ${output} ${staff} + ${extra}`);
    plan.rule(`${extra} <= ${tidy(output / 5)} ${staff}`);
    money.push(
      `${wage} ${staff} + ${premium} ${extra} + 0.5 ${stock} + 4 ${late} + ${hiring} ${change}`,
    );
    upheaval.push(`${change} + 0.001 ${extra}`);
    service.push(`${late} + ${tidy(0.3 / buffer)} (${stock} - ${buffer})^2`);
  }
  plan.rule(`stock${periods - 1} - late${periods - 1} >= ${buffer / 2}`);
  plan.party('finance', 'minimize', money);
  plan.party('plant', 'minimize', upheaval);
  plan.party('sales', 'minimize', service);
  return plan.finish();
}

/** Depots supply shops over congested routes: depots × shops variables. */
export function transport(seed, { depots = 3, shops = 8 } = {}) {
  const plan = planBuilder('Transport', seed);
  const needs = list(shops, () => plan.around(200, 20_000));
  const allNeeds = needs.reduce((all, need) => all + need, 0);
  const freight = [];
  const efforts = list(depots, (depot) => {
    const routes = needs.map((need, shop) =>
      plan.variable(
        `send${depot}_${shop}`,
        depot === 0 ? 'network' : `depot${depot}`,
        need / depots,
      ),
    );
    plan.rule(`${total(routes)} <= ${tidy((plan.between(1.2, 2) * allNeeds) / depots)}`);
    freight.push(...routes.map((route) => `${plan.between(1, 25)} ${route}`));
    return routes.map(
      (route, shop) => `${plan.between(0.1, 2)} ${route} + ${tidy(1 / needs[shop])} ${route}^2`,
    );
  });
  needs.forEach((need, shop) =>
    plan.rule(`${total(list(depots, (depot) => `send${depot}_${shop}`))} = ${need}`),
  );
  plan.party('network', 'minimize', [...freight, ...efforts[0]]);
  efforts.slice(1).forEach((effort, k) => plan.party(`depot${k + 1}`, 'minimize', effort));
  return plan.finish();
}

/** Users draw on a reservoir and want their targets. Some get them at every ideal, and have no conflict. */
export function targets(seed, { users = 3, periods = 4 } = {}) {
  const plan = planBuilder('Targets', seed);
  const size = plan.around(1e3, 1e7);
  const wants = list(users, () => list(periods, () => tidy(size * plan.between(0.2, 1))));
  const keeping = [];
  for (let t = 0; t < periods; t++) {
    const takes = wants.map((want, user) =>
      plan.variable(`take${user}_${t}`, `user${user}`, 0.8 * want[t]),
    );
    const store = plan.variable(`store${t}`, 'authority', 2 * size, { min: size / 2 });
    const inflow = wants.reduce((all, want) => all + 0.8 * want[t], 0);
    plan.rule(`${store} + ${total(takes)} <= ${inflow} + ${t === 0 ? 2 * size : `store${t - 1}`}`);
    keeping.push(`(${store} - ${2 * size})^2 / ${size}`);
  }
  plan.party('authority', 'minimize', keeping);
  wants.forEach((want, user) =>
    plan.party(
      `user${user}`,
      'minimize',
      want.map((amount, t) => `(take${user}_${t} - ${amount})^2 / ${size}`),
    ),
  );
  return plan.finish();
}

// Plans in which revenue is price × quantity, which is neither convex nor concave as it is written.
import { list } from '../seeded';
import { planBuilder, tidy, total } from './builder';

/** Demand falls in a line, to nothing at the `choke` price. */
function markets(plan, count) {
  return list(count, () => {
    const cost = plan.around(15, 500);
    const choke = tidy(cost * plan.between(2.2, 3.5));
    const slope = plan.around(5, 500);
    const typicalPrice = 0.65 * choke;
    const typicalQuantity = slope * (choke - typicalPrice);
    return { cost, choke, slope, hours: plan.between(0.02, 0.3), typicalPrice, typicalQuantity };
  });
}

function hoursFor(goods, quantities) {
  const used = total(goods.map(({ hours }, k) => `${hours} (${quantities[k]})`));
  const typical = goods.reduce((all, good) => all + good.hours * good.typicalQuantity, 0);
  return { used, typical };
}

/** Quantities follow prices exactly. `substituted` writes the same model in the prices alone, which is concave. */
export function demand(seed, { products = 5, substituted = false } = {}) {
  const plan = planBuilder('Demand curves', seed);
  const goods = markets(plan, products);
  const quantities = goods.map(({ choke, slope, typicalPrice, typicalQuantity }, k) => {
    plan.variable(`p${k}`, 'sales', typicalPrice, substituted ? { max: choke } : {});
    const curve = `${slope} (${choke} - p${k})`;
    if (substituted) return curve;
    plan.rule(`q${k} = ${curve}`);
    return plan.variable(`q${k}`, 'sales', typicalQuantity);
  });
  const hours = hoursFor(goods, quantities);
  plan.variable('capacity', 'office', 1.1 * hours.typical);
  plan.rule(`${hours.used} <= capacity`);
  const margins = goods.map(({ cost }, k) => `(p${k} - ${cost}) (${quantities[k]})`);
  plan.party('office', 'maximize', [...margins, '(-40) capacity']);
  plan.party(
    'sales',
    'maximize',
    quantities.map((quantity, k) => `p${k} (${quantity})`),
  );
  return plan.finish();
}

/** Sales sets prices, and operations may sell up to the demand. With `rivalry`, products compete in pairs. */
export function pricing(seed, { products = 5, rivalry = 0 } = {}) {
  const plan = planBuilder('Pricing', seed);
  const goods = markets(plan, products);
  goods.forEach(({ choke, slope, typicalPrice, typicalQuantity }, k) => {
    plan.variable(`p${k}`, 'sales', typicalPrice, {
      min: tidy(0.35 * choke),
      max: tidy(0.9 * choke),
    });
    plan.variable(`q${k}`, 'operations', 0.95 * typicalQuantity);
    const rival = k ^ 1;
    const gain =
      rivalry && goods[rival]
        ? `${tidy(rivalry * Math.sqrt(slope * goods[rival].slope))} p${rival}`
        : 0;
    plan.rule(`q${k} <= ${slope} (${choke} - p${k}) + ${gain}`);
  });
  const hours = hoursFor(
    goods,
    list(products, (k) => `q${k}`),
  );
  plan.rule(`${hours.used} <= ${tidy(hours.typical * plan.between(1, 1.6))}`);
  plan.party(
    'sales',
    'maximize',
    list(products, (k) => `p${k} q${k}`),
  );
  plan.party(
    'operations',
    'maximize',
    goods.map(({ cost, slope }, k) => `(p${k} - ${cost}) q${k} - ${tidy(0.15 / slope)} q${k}^2`),
  );
  return plan.finish();
}

/** A supplier sets the prices at which a retailer buys, so each product is a gain for one and a loss for the other. */
export function transfer(seed, { products = 5 } = {}) {
  const plan = planBuilder('Transfer prices', seed);
  const goods = markets(plan, products);
  goods.forEach(({ cost, choke, slope, typicalQuantity }, k) => {
    plan.variable(`w${k}`, 'supplier', 1.5 * cost, { min: cost, max: tidy(2.1 * cost) });
    plan.variable(`q${k}`, 'retailer', 0.7 * typicalQuantity, { max: tidy(slope * choke) });
  });
  const hours = hoursFor(
    goods,
    list(products, (k) => `q${k}`),
  );
  plan.rule(`${hours.used} <= ${tidy(hours.typical)}`);
  plan.party(
    'supplier',
    'maximize',
    goods.map(({ cost }, k) => `(w${k} - ${cost}) q${k}`),
  );
  plan.party(
    'retailer',
    'maximize',
    goods.map(({ choke, slope }, k) => `(${choke} - w${k}) q${k} - ${tidy(1 / slope)} q${k}^2`),
  );
  return plan.finish();
}

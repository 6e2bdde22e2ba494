import { list } from '../seeded';
import { planBuilder, tidy, total } from './builder';

/**
 * A head office that wants margin, and plants that share its orders. Each plant wants a low cost for each unit that it
 * makes or, without `perUnit`, a low cost beyond a transfer price. With `strain`, costs rise with the square of output.
 */
export function unitCosts(
  seed,
  { plants = 3, products = 5, periods = 3, perUnit = true, strain = false } = {},
) {
  const plan = planBuilder('Costs per unit', seed);
  const orders = list(products, () => plan.around(200, 4000)).map((size) =>
    list(periods, () => tidy(size * plan.between(0.7, 1.3))),
  );
  const hours = list(products, () => plan.between(0.3, 2));
  const materials = list(products, () => plan.between(20, 45));
  const cells = list(products, (k) => list(periods, (t) => [k, t])).flat();
  const usual = (k, t) => (0.8 * orders[k][t]) / plants;
  const make = (p, k, t) => `make_${p}_${k}_${t}`;

  const sites = list(plants, (p) => {
    const rates = materials.map((cost) => tidy(cost * plan.between(0.85, 1.2)));
    for (const [k, t] of cells)
      plan.variable(make(p, k, t), `plant${p}`, usual(k, t), { max: tidy(4 * usual(k, t)) });
    for (let t = 0; t < periods; t++) {
      const load = total(list(products, (k) => `${hours[k]} ${make(p, k, t)}`));
      const typical = hours.reduce((all, each, k) => all + each * usual(k, t), 0);
      plan.rule(`${load} <= ${tidy(typical * plan.between(1.2, 1.7))}`);
      plan.rule(`${load} >= ${tidy(typical * 0.4)}`);
    }
    const volume = cells.reduce((all, [k, t]) => all + usual(k, t), 0);
    const running = cells.map(([k, t]) => {
      const square = ` + ${tidy(rates[k] / (20 * usual(k, t)))} ${make(p, k, t)}^2`;
      return `${rates[k]} ${make(p, k, t)}${strain ? square : ''}`;
    });
    return {
      cost: total([tidy(volume * plan.between(8, 16)), ...running]),
      units: total(cells.map(([k, t]) => make(p, k, t))),
    };
  });

  const margins = cells.map(([k, t]) => {
    const sales = plan.variable(`sales_${k}_${t}`, 'office', 0.8 * orders[k][t], {
      min: tidy(0.5 * orders[k][t]),
      max: orders[k][t],
    });
    const stock = plan.variable(`stock_${k}_${t}`, 'office', 0, { max: tidy(orders[k][t] / 4) });
    const opening = t > 0 ? `stock_${k}_${t - 1}` : '0';
    plan.rule(`${stock} = ${opening} + ${total(list(plants, (p) => make(p, k, t)))} - ${sales}`);
    return `${tidy(materials[k] * plan.between(1.6, 2.4))} ${sales} - 2 ${stock}`;
  });
  plan.party('office', 'maximize', [...margins, ...sites.map(({ cost }) => `(-1) (${cost})`)]);
  sites.forEach(({ cost, units }, p) =>
    plan.party(`plant${p}`, 'minimize', [
      perUnit ? `(${cost}) / (${units})` : `${cost} - 33 (${units})`,
    ]),
  );
  return plan.finish();
}

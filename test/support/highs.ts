import loadHighs from 'highs';

const highs = await loadHighs();

/** The optimum that HiGHS finds when it reads an `lp` or `mps` file itself. */
export function byHighs(format, data) {
  const model = highs.createModel();
  model.options.set({ output_flag: false, mip_rel_gap: 0 });
  model.readModel({ format, data });
  model.run();
  const optimum = model.getObjectiveValue();
  model.dispose();
  return optimum;
}

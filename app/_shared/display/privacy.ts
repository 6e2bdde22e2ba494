/** Said wherever bounds are called private, because plans are shown to everyone. */
export const WHAT_PLANS_SHOW =
  'But everyone sees the plans, and a plan that a bound holds back shows that bound’s exact value.';

export const WHAT_SATISFACTION_SHOWS =
  'For each plan on the table, the others see its satisfaction to the nearest 10 points. Their private trials are worked out without it.';

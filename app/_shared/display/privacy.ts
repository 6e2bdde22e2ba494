/** Said wherever bounds are called private, because plans are shown to everyone. */
export const WHAT_PLANS_SHOW =
  'But everyone sees the plans, and a plan that a bound holds back shows that bound’s exact value.';

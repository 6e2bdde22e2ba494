/** Plain words first, the paper's symbol second. */
export const TERMS = {
  satisfaction: {
    name: 'Satisfaction (μ)',
    meaning:
      'It is 100% at a party’s best possible outcome, and 0% at the worst it would get if another party had its way. Anything worse is “below 0%”. A goal can state its own target and worst instead.',
  },
  estimate: {
    name: 'Linear estimate (ξ)',
    meaning:
      'The straight-line estimate of satisfaction that Models I and II work with, which can be far from the true figure.',
  },
  distance: {
    name: 'Distance from ideal (L2)',
    meaning:
      'How far the outcomes are, taken together, from everyone getting their best: smaller is better.',
  },
  today: {
    name: 'If we don’t agree, today’s plan',
    meaning:
      'Today’s plan carries on. Balanced gives nobody less than that, unless that can’t be done, and then it shares the loss.',
  },
  noAgreement: {
    name: 'If we don’t agree',
    meaning:
      'The upper level decides first, and each lower level then does what is best for itself (the Stackelberg outcome).',
  },
};

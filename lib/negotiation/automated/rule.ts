import type { AutomatedStyle } from '../types';

/** For people at its table. It says how the counterpart behaves, and not what it would settle for. */
export function statedRule(style: AutomatedStyle): string {
  const pace =
    style === 'firm'
      ? 'asks for a lot at first, and gives way slowly'
      : 'asks for a little more than its share at first, and gives way quickly';
  return (
    `It waits for you to move, and answers with plans of its own. It ${pace}: a step each time that you move. ` +
    'It never takes less than its walk-away, or than it would get with no deal, and it won’t tell you what that is.'
  );
}

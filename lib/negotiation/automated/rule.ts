import type { AutomatedStyle } from '../types';

/** For people at its table. It says how the counterpart behaves, and not what it would settle for. */
export function statedRule(style: AutomatedStyle): string {
  const pace =
    style === 'firm'
      ? 'asks for a lot at first, and gives way slowly'
      : 'asks for a little more than its share at first, and gives way quickly';
  return (
    `It waits for you to move, and answers with plans of its own. It ${pace}: a step each time that you move. ` +
    'It takes a plan of yours that gives it what it asks, and otherwise says no. If you seal, it seals at what it then asks. ' +
    'Where the rule asks for an answer it accepts or objects, and as the upper party it decides as soon as it may for a plan that suits it. ' +
    'It has a limit that it never goes past, and it won’t tell you what that is.'
  );
}

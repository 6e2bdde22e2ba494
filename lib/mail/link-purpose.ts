// Browser-safe.

/** To confirm an address, to move to a new one, or to stop news. */
export type LinkPurpose = 'confirm' | 'move' | 'stop';

export function purposeOf(token: string): LinkPurpose {
  const [word] = token.split('.');
  return word === 'confirm' || word === 'move' ? word : 'stop';
}

// Browser-safe, so that a page can refuse what the server would.
import { ParleyError } from '../common/errors';
import { LIMITS, megabytes } from '../common/limits';

/** The refusal of a socket message that is over the limit, or null. */
export function sizeRefusal(message: object): ParleyError | null {
  let text: string;
  try {
    text = JSON.stringify(message);
  } catch {
    return new ParleyError('invalid', 'The message nests too deeply.');
  }
  // A character takes at most three bytes, which settles nearly every message without encoding it.
  const fits =
    3 * text.length <= LIMITS.commandBytes ||
    new TextEncoder().encode(text).length <= LIMITS.commandBytes;
  if (fits) return null;
  return new ParleyError(
    'too-large',
    `The message is larger than the limit of ${megabytes(LIMITS.commandBytes)} a command.`,
  );
}

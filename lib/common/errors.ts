export const HTTP_STATUS = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  stale: 409,
  finished: 409,
  taken: 409,
  paused: 409,
  'too-large': 413,
  'rate-limited': 429,
  internal: 500,
  'solver-failed': 500,
  damaged: 500,
  unavailable: 503,
} as const;

export type ErrorCode = keyof typeof HTTP_STATUS;

export interface ErrorBody {
  code: ErrorCode;
  message: string;
  /** Where the cause is, such as `constraints[2].rule` or `bounds.x1`. */
  field?: string;
}

/** A refusal whose message is written for the person who caused it. */
export class ParleyError extends Error {
  override readonly name = 'ParleyError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly field?: string,
  ) {
    super(message);
  }

  static from({ code, message, field }: ErrorBody): ParleyError {
    return new ParleyError(code, message, field);
  }
}

/** By name, because Next bundles its own copy of the class. */
export function isParleyError(error: unknown): error is ParleyError {
  return error instanceof Error && error.name === 'ParleyError';
}

/** What may be told to a caller: a fault's own message can hold internals. */
export function errorBody(error: unknown): ErrorBody {
  if (!isParleyError(error))
    return { code: 'internal', message: 'Something went wrong in Parley. Please try again.' };
  const { code, message, field } = error;
  return field === undefined ? { code, message } : { code, message, field };
}

/** Whether the request was turned down for good, as against a fault or a busy moment that a retry may get past. */
export function isRefusal(error: unknown): error is ParleyError {
  if (!isParleyError(error)) return false;
  return error.code === 'damaged' || HTTP_STATUS[error.code] < HTTP_STATUS['rate-limited'];
}

/** Whether something that Parley needs is out of order, so that a write may or may not have been stored. */
export function isOutage(error: unknown): error is ParleyError {
  return isParleyError(error) && error.code === 'unavailable';
}

/** For a promise's `catch`, where a refusal only means that there is nothing to do. */
export function nullIfRefused(error: unknown): null {
  if (isRefusal(error)) return null;
  throw error;
}

// Deadlines need no timer: whoever asks compares them with a time. Browser-safe.

/** Infinite with no deadline, and zero or less once it has passed. */
export function millisecondsLeft(deadline: string | null, now: number): number {
  return deadline === null ? Infinity : Date.parse(deadline) - now;
}

export function timeIsUp(deadline: string | null, now: number): boolean {
  return millisecondsLeft(deadline, now) <= 0;
}

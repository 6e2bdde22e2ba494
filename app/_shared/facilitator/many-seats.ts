// A table of many seats is summed up, where a small one has a line for each.

const MOST_LISTED = 8;

export const areMany = (seats: unknown[]): boolean => seats.length > MOST_LISTED;

/** "31 of 49 seats taken, 12 accepted, 2 objected". */
export function seatsInBrief(
  seats: { holder: unknown; accepted: boolean; objected: boolean }[],
): string {
  const taken = seats.filter(({ holder }) => holder !== null).length;
  const accepted = seats.filter((seat) => seat.accepted).length;
  const objected = seats.filter((seat) => seat.objected).length;
  return [
    `${taken} of ${seats.length} seats taken`,
    accepted > 0 && `${accepted} accepted`,
    objected > 0 && `${objected} objected`,
  ]
    .filter(Boolean)
    .join(', ');
}

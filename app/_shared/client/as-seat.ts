/** An address about a negotiation, for one of several seats. `seat` is a view's `forSeat`. */
export function asSeat(address: string, seat: string | undefined): string {
  if (seat === undefined) return address;
  return `${address}${address.includes('?') ? '&' : '?'}seat=${encodeURIComponent(seat)}`;
}

// Browser-safe, so that the form for a next game asks for what the server will lay.

/** How many tables the people of an earlier game need. `taken` says, for each of its tables, which seats have someone. */
export function tablesFor(taken: boolean[][], parties: number): number {
  const groups = taken.filter((seats) => seats.includes(true));
  const staysTogether = groups.every((seats) => seats.length === parties);
  return staysTogether ? groups.length : Math.ceil(groups.flat().filter(Boolean).length / parties);
}

/** One member of each of some sets: a member's id, by its set's name. */
export type Cell = Readonly<Record<string, string>>;

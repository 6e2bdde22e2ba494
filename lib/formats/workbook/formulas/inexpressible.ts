/** Why a formula can't be expressed. The message completes "Cell B4 …". */
export class Inexpressible extends Error {}

/** A part of a formula whose value Parley can't know. Where no decision bears on the formula, its saved value will do. */
export class UnknownPart extends Inexpressible {
  constructor(
    readonly part: string,
    readonly advice = 'Give the part a cell of its own.',
  ) {
    super(`holds ${part}. ${advice}`);
  }
}

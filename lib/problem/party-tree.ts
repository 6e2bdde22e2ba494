// Checks that the single parties make one organisation: different ids, one top, and no circle.
import { LIMITS } from '../common/limits';
import { didYouMean, list, quote } from '../common/wording';
import { nameKey } from '../language/names';
import type { Path, Report } from './faults';
import { type Parties, type PlacedParty, placedParties } from './party-places';
import { membersOf } from './sets';

const quoted = (parties: PlacedParty[]): string[] => parties.map(({ id }) => quote(id));

function checkIds({ parties }: Parties, placed: PlacedParty[], report: Report): void {
  const seen = new Map<string, PlacedParty>();
  for (const party of placed.filter(({ id }) => id)) {
    const { id, entry } = party;
    const path = ['parties', entry, parties[entry].id === undefined ? 'each' : 'id'];
    const namesake = seen.get(nameKey(id));
    seen.set(nameKey(id), party);
    if (id === 'observer')
      report(path, '“observer” is the name of the observers’ seat. Choose another id.');
    if (!namesake) continue;
    const set = parties[entry].each ?? parties[namesake.entry].each;
    const why = set === undefined ? '' : `, since each member of ${quote(set)} is a party`;
    report(path, `Two parties are called ${quote(id)}${why}. Rename one.`);
  }
}

/** Of a `reportsTo` that has a party for each member. It may leave out the one at the top. */
function checkMembersCovered(
  file: Parties,
  placed: PlacedParty[],
  entry: number,
  report: Report,
): void {
  const { each, reportsTo } = file.parties[entry];
  const path = ['parties', entry, 'reportsTo'];
  if (typeof reportsTo !== 'object') return;
  if (each === undefined)
    return report(
      path,
      'Give the id of one party. Only an entry with “each” can have one for each member.',
    );
  const ids = membersOf(file, each).map(({ id }) => id);
  const stranger = Object.keys(reportsTo).find((id) => !ids.includes(id));
  if (stranger !== undefined)
    return report(
      [...path, stranger],
      `${quote(stranger)} is not a member of ${quote(each)}.${didYouMean(stranger, ids)}`,
      { isOfKey: true },
    );
  const lacking = placed.filter(
    (party) => party.entry === entry && !Object.hasOwn(reportsTo, party.id),
  );
  const uppers = placed.filter(({ level }) => level === 'upper');
  if (lacking.some((party) => uppers.length > 1 || party !== uppers[0]))
    report(path, `This doesn’t say whom ${list(quoted(lacking))} must report to.`);
}

/** The parties on the way from `first` up and back to itself, if that is where it leads. */
function circleFrom(first: PlacedParty, byId: Map<string, PlacedParty>): PlacedParty[] | undefined {
  const way = [first];
  while (way.length <= LIMITS.parties) {
    const above = byId.get(way.at(-1)!.reportsTo ?? '');
    if (!above?.id) return undefined;
    if (above === first) return way;
    way.push(above);
  }
  return undefined;
}

function checkNoCircle(placed: PlacedParty[], report: Report): void {
  const byId = new Map(placed.map((party) => [party.id, party]));
  const circle = placed.map((party) => circleFrom(party, byId)).find((way) => way);
  if (!circle) return;
  const [first, ...others] = quoted(circle);
  const message =
    others.length === 0
      ? `${first} reports to itself.`
      : `These report to each other in a circle: ${first} reports to ${[...others, first].join(', which reports to ')}.`;
  report(
    ['parties', circle[0].entry, 'reportsTo'],
    `${message} Every party must lead up to the one at the top.`,
  );
}

function checkLevels(file: Parties, placed: PlacedParty[], report: Report): void {
  const { parties } = file;
  const at = ({ entry }: PlacedParty, key: string): Path => ['parties', entry, key];
  const isTree = parties.some(({ reportsTo }) => reportsTo !== undefined);
  const uppers = placed.filter(({ level }) => level === 'upper');
  const contrary = uppers.find(({ reportsTo }) => reportsTo);
  if (contrary)
    report(
      at(contrary, 'level'),
      `${quote(contrary.id)} reports to ${quote(contrary.reportsTo!)}, so it isn’t the upper level. Leave out its level.`,
    );
  else if (uppers.length > 1 && isTree)
    report(
      at(uppers[1], 'reportsTo'),
      `${list(quoted(uppers))} report to nobody, but only one party can be at the top. Say whom each of the others reports to.`,
    );
  else if (uppers.length > 1)
    report(at(uppers[1], 'level'), 'Only one party can be at the upper level.');

  const top = placed.find(({ entry }) => parties[entry].reportsTo === undefined);
  if (uppers.length === 0 && isTree && top)
    report(
      at(top, 'level'),
      `${quote(top.id)} reports to nobody, so it is the upper level. Leave out its level.`,
    );
  else if (uppers.length === 0) report(['parties'], 'One party must be at the upper level.');
  const hasEmptySet = parties.some(
    ({ each }) => each !== undefined && membersOf(file, each).length === 0,
  );
  if (
    !hasEmptySet &&
    !placed.some(({ level }) => level === 'lower') &&
    (!isTree || placed.length < 2)
  )
    report(['parties'], 'At least one party must be at the lower level.');
}

export function checkTree(file: Parties, report: Report): void {
  const placed = placedParties(file);
  checkIds(file, placed, report);
  // The levels follow from who reports to whom, so they wait until that is right.
  let isSound = true;
  const reportBreak: Report = (...fault) => {
    isSound = false;
    report(...fault);
  };
  file.parties.forEach((_, entry) => checkMembersCovered(file, placed, entry, reportBreak));
  checkNoCircle(placed, reportBreak);
  if (isSound) checkLevels(file, placed, report);
}

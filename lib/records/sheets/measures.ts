// Measures' values, which are never stored. They are worked out from the problem as the exporter is shown it.
import { proposalName } from '../../fgp/proposals/names';
import { measuresIn } from '../../problem/quantities';
import type { Point, ProblemFile } from '../../problem/types';
import { type Cell, type Sheet, sheetOf } from '../../spreadsheet/sheet';
import { placeName } from '../participation';
import { type RecordPage, roundsIn } from '../record-page';
import { shownMeasures } from './layout';
import { isAgreed, isSuggested } from './round-sheets';
import { expanded } from '../../problem/expanded';

/** By name. A measure has no value where it divides by 0, and none has with no plan. */
export function measurerOf(problem: ProblemFile): (point?: Point) => Map<string, Cell> {
  const measures = measuresIn(problem);
  return (point) => new Map(point && measures.map(({ name, valueAt }) => [name, valueAt(point)]));
}

function measures(record: RecordPage): Sheet {
  const { problem, agreement, stackelberg } = record;
  const [agreed, noDeal] = [agreement?.point, stackelberg?.point].map(measurerOf(problem));
  return sheetOf('Measures', shownMeasures(record), [
    { heading: 'Measure', width: 18, cell: ({ name }) => name },
    { heading: 'Label', width: 32, cell: ({ label }) => label },
    { heading: 'Owner', width: 24, cell: ({ owner }) => owner && placeName(record, owner) },
    { heading: 'Unit', cell: ({ unit }) => unit },
    { heading: 'Agreed', cell: ({ name }) => agreed.get(name) },
    { heading: 'Without agreement', cell: ({ name }) => noDeal.get(name) },
    { heading: 'Formula', width: 60, look: 'wrap', cell: ({ formula }) => formula },
  ]);
}

function measureValues(record: RecordPage): Sheet {
  const { problem } = record;
  const valuesAt = measurerOf(problem);
  const shown = shownMeasures(record);
  function* rows(): Iterable<Cell[]> {
    for (const round of roundsIn(record))
      for (const proposal of round.proposals) {
        const offer = { round, proposal };
        const which = [round.number, proposalName(proposal.id, expanded(problem).parties)];
        const marks = [isSuggested(offer), isAgreed(record, offer)];
        const values = valuesAt(proposal.point);
        for (const { name, unit } of shown)
          yield [...which, ...marks, name, values.get(name), unit];
      }
  }
  const headings = ['Round', 'Proposal', 'Suggested', 'Agreed', 'Measure', 'Value', 'Unit'];
  return {
    name: 'Measure values',
    columns: headings.map((heading) => ({ heading })),
    rows: rows(),
  };
}

export const measureSheets = { measures, measureValues };

import { cellSource } from '@/app/_features/room/plan/columns';
import { copyOf, layoutOf } from '@/app/_features/room/plan/layout';
import { editsOf, pasteOf } from '@/app/_features/room/plan/pasted';
import { sheetsOf } from '@/app/_features/room/plan/sheets';
import { pastedCells } from '@/app/_shared/grid/paste';
import { pasteTarget } from '@/app/_shared/grid/pivot-cells';
import { only } from '@/app/_shared/grid/selection';
import { bringIn } from '@/lib/formats/data-table/bring-in';
import { shownParts } from './plan-parts';

/** The Plan tab without a browser. `grid` lays one of its sheets out. */
export async function planTab(problem, party?) {
  const { view, parts } = await shownParts(problem, party);
  const sheets = sheetsOf(parts);
  const [{ point }, other] = view.round.proposals;
  const reference = { name: 'today', heading: 'Today', point: other.point };

  function grid(name, placings = {}, showsChange = false) {
    const sheet = sheets.find((each) => each.name === name);
    const reading = { show: 'plan', point, reference, showsChange };
    const layout = layoutOf(sheet, reading, new Map(Object.entries(placings)), party);
    const cellAt = cellSource({
      ...view,
      sheet,
      reading,
      placings: layout.placings,
      askOn: () => undefined,
    });
    function paste(text, at = { row: 0, column: 0 }) {
      const target = pasteTarget(layout.sets, layout.pivot, only(at));
      const job = pasteOf(text, { sheet, target, showsChange }, sheets);
      const read = bringIn(job.text, job.request);
      if ('question' in read) throw new Error(`It asks: ${JSON.stringify(read.question)}`);
      const edits = editsOf(job.sheet, pastedCells(read, job.request, target));
      return Object.fromEntries(
        edits.map(([key, typed]) => [key, Number(typed.replaceAll(' ', ''))]),
      );
    }
    return { layout, paste, copy: (isWhole = false) => copyOf(sheet, layout, cellAt, isWhole) };
  }
  return { point, grid };
}

import { displayModelOf } from '@/lib/display/display-model';
import { ALL } from '@/lib/display/parts/part';
import { partsOf } from '@/lib/display/parts/plan-parts';
import { play } from './play';

/** The parts of a problem's plan as one seat is shown them. */
export async function shownParts(input, seat?) {
  const game = await play(input, { searchNoDeal: false });
  const { view } = game.record(seat);
  const display = displayModelOf(view.problem, view.analysis);
  const parts = partsOf(view, display);
  return { game, view, display, parts, part: (name) => parts.find((each) => each.name === name) };
}

/** Every cell and every total that a grid can show. */
export function figuresIn(part) {
  const places = part.sets.reduce(
    (all, { members, total }) =>
      all.flatMap((ids) =>
        [...members.map(({ id }) => id), ...(total ? [ALL] : [])].map((id) => [...ids, id]),
      ),
    [[]],
  );
  return places.flatMap((ids) => part.figureAt(ids) ?? []);
}

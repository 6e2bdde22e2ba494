// What a formula stands for: the sets that it has left, and its value today.
import { type ReactNode, useState } from 'react';
import { PivotGrid } from '@/app/_shared/grid/pivot-grid';
import { setNamed } from '@/app/_shared/problem/data-table';
import type { Extent } from '@/app/_shared/problem/extents';
import { Dialog, type Closable } from '@/app/_shared/ui/dialog';
import { formatCount, formatNumber, withUnit } from '@/lib/common/format';
import { listAll } from '@/lib/common/wording';
import { idsOf } from '@/lib/formats/data-table/table';
import { fieldName, type Path } from '@/lib/problem/faults';
import { useForm } from './context';

function rangeText(values: number[], unit?: string): string {
  const known = values.filter(Number.isFinite);
  if (known.length === 0) return 'no value';
  const [least, most] = [Math.min(...known), Math.max(...known)].map((end) => formatNumber(end));
  return withUnit(least === most ? least : `${least} to ${most}`, unit);
}

/** Such as "For each plant and month: 48 rules. Today: all are met." */
export function extentText(extent: Extent, unit?: string): string {
  const { sets, count, noun, values, isToday, broken } = extent;
  const sentences =
    sets.length > 0 ? [`For each ${listAll(sets)}: ${formatCount(count, noun)}`] : [];
  const lead = isToday ? 'Today' : 'Worked out';
  if (values) sentences.push(`${lead}: ${rangeText(values, unit)}`);
  if (broken?.count === 0) sentences.push(`Today’s plan meets ${count > 1 ? 'them all' : 'it'}`);
  else if (broken && sets.length === 0) sentences.push('Today’s plan breaks it');
  else if (broken)
    sentences.push(`Today’s plan breaks ${formatNumber(broken.count)}, as at ${broken.first}`);
  return sentences.map((sentence) => `${sentence}.`).join(' ');
}

function ValuesDialog({ extent, onClose }: { extent: Extent } & Closable): ReactNode {
  const { draft } = useForm().review;
  const sets = extent.sets.map((name) => setNamed(draft, name));
  const places = sets.map(({ members }) => idsOf(members));
  const title = extent.isToday ? 'Values in today’s plan' : 'Values';
  function cellAt(ids: string[]): { value: number; text: string } | undefined {
    const index = ids.reduce(
      (before, id, k) => before * places[k].length + places[k].indexOf(id),
      0,
    );
    const value = extent.values![index];
    return Number.isFinite(value) ? { value, text: formatNumber(value) } : undefined;
  }
  return (
    <Dialog wide title={title} description={<code>{extent.text}</code>} onClose={onClose}>
      <PivotGrid label={title} sets={sets} cellAt={cellAt} />
    </Dialog>
  );
}

export function ExtentNote({ path, unit }: { path: Path; unit?: string }): ReactNode {
  const extent = useForm().review.extents[fieldName(path)];
  const [isShown, setShown] = useState(false);
  if (!extent) return null;
  const hasGrid = extent.values !== undefined && extent.sets.length > 0;
  return (
    <p
      id={extentId(path)}
      className={`text-xs ${extent.broken?.count ? 'text-warn' : 'text-muted'}`}
    >
      {extentText(extent, unit)}{' '}
      {hasGrid && (
        <button type="button" className="link" onClick={() => setShown(true)}>
          Show them
        </button>
      )}
      {hasGrid && isShown && <ValuesDialog extent={extent} onClose={() => setShown(false)} />}
    </p>
  );
}

export const extentId = (path: Path): string => `extent-${path.join('-')}`;

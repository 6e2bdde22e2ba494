import { type Paster, usePaster } from '../use-plan-paste';
import { editsOf, type PastedInto, pasteOf } from './pasted';
import { useSheets } from './use-sheets';

/** Takes a paste into the plan's grids, as figures for decisions. */
export function useSheetPaste(
  onEdit: (edits: [name: string, text: string][]) => void,
): Paster<PastedInto> {
  const sheets = useSheets();
  return usePaster((text, into: PastedInto) => {
    const { sheet, ...paste } = pasteOf(text, into, sheets);
    return { ...paste, target: into.target, onCells: (cells) => onEdit(editsOf(sheet, cells)) };
  });
}

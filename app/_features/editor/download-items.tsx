import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { download, saveFile } from '@/app/_shared/client/api';
import { MenuItem } from '@/app/_shared/ui/menu';
import type { ExportFormat } from '@/lib/formats/export';
import { withChecker } from '@/app/_shared/problem/checker';
import type { Content } from '@/app/_shared/problem/content';

const FORMATS: [ExportFormat, string][] = [
  ['xlsx', 'Excel workbook'],
  ['csv', 'CSV'],
  ['yaml', 'YAML'],
  ['json', 'JSON'],
];

/** YAML is written here, so that it keeps its comments and needn't be finished. */
export async function downloadContent(content: Content, format: ExportFormat): Promise<void> {
  if (format !== 'yaml') {
    const problem =
      content.mode === 'yaml'
        ? content.text
        : (await withChecker((checker) => checker.savedOf(content))).problem;
    return download(`/api/problems/export?format=${format}`, { body: { problem } });
  }
  const { draft } = await withChecker((checker) => checker.review(content));
  const yaml = await withChecker((checker) => checker.yamlOf(content));
  const name = (draft.title ?? 'problem').toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-');
  saveFile(new Blob([yaml], { type: 'application/yaml' }), `${name}.yaml`);
}

interface DownloadItemsProps {
  /** Such a problem doesn't fit in one sheet, and so not in CSV. */
  hasStructure?: boolean;
  onPick: (format: ExportFormat) => void;
}

export function DownloadItems({ hasStructure, onPick }: DownloadItemsProps): ReactNode {
  return FORMATS.filter(([format]) => format !== 'csv' || !hasStructure).map(([format, name]) => (
    <MenuItem key={format} onSelect={() => onPick(format)}>
      <Download aria-hidden />
      {name}
    </MenuItem>
  ));
}

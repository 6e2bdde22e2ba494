import dynamic from 'next/dynamic';
import type { ReactNode } from 'react';
import { Spinner } from '@/app/_shared/ui/feedback';
import { Card } from '@/app/_shared/ui/surfaces';
import type { Review } from '@/app/_shared/problem/review';
import { ProblemPreview } from './problem-preview';
import type { YamlEditorProps } from './yaml-editor';

const YamlEditor = dynamic(() => import('./yaml-editor'), {
  ssr: false,
  loading: () => <Spinner className="h-80 px-4" />,
});

/** `upToDate` says whether the review is of this very text, so that its places are right. */
export function YamlPane({
  review,
  upToDate,
  ...editor
}: YamlEditorProps & { review: Review; upToDate: boolean }): ReactNode {
  return (
    <div className="min-w-0 space-y-4">
      <Card>
        <YamlEditor {...editor} review={upToDate ? review : undefined} />
      </Card>
      {review.file && (
        <Card className="p-4 sm:p-5">
          <h2 className="mb-4 text-base font-semibold">As Parley reads it</h2>
          <ProblemPreview review={review} />
        </Card>
      )}
    </div>
  );
}

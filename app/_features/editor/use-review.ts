import { useEffect, useState } from 'react';
import { errorMessage } from '@/app/_shared/client/api';
import { withChecker } from '@/app/_shared/problem/checker';
import type { Content } from '@/app/_shared/problem/content';
import type { Review } from '@/app/_shared/problem/review';

const PAUSE_MS = 150;

interface Reviewed {
  review: Review;
  /** The content that it is of, which typing may have left behind. */
  checked: Content;
  error?: string;
}

/** Checks the content after a pause in typing. One check runs at a time, so none pile up. */
export function useReview(content: Content, first: Review): Reviewed {
  const [reviewed, setReviewed] = useState<Reviewed>({ review: first, checked: content });
  const [asked, setAsked] = useState(content);
  const [busy, setBusy] = useState(false);

  useEffect(() => {
    if (busy || content === asked) return;
    const timer = setTimeout(async () => {
      setAsked(content);
      setBusy(true);
      try {
        const review = await withChecker((checker) => checker.review(content));
        setReviewed({ review, checked: content });
      } catch (error) {
        setReviewed((last) => ({ ...last, error: errorMessage(error) }));
      }
      setBusy(false);
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [content, asked, busy]);

  return reviewed;
}

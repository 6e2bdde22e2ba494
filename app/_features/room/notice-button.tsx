import type { ComponentProps, ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';

/** The one action of the room's line of status. It leaves the line no higher than its text makes it. */
export function NoticeButton(props: ComponentProps<typeof Button>): ReactNode {
  return <Button size="sm" className="-my-1 min-h-7!" {...props} />;
}

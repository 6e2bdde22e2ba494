import type { ReactNode } from 'react';
import { ButtonLink } from './button';
import { Logo } from './logo';

/** A whole screen that says why there is nothing to show, and offers a way on. */
export function DeadEnd({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="mx-auto flex min-h-[70dvh] max-w-md flex-col items-center justify-center px-4 text-center">
      <Logo />
      <h1 className="mt-8 text-2xl font-semibold tracking-tight">{title}</h1>
      <p className="mt-2 text-muted">{children}</p>
      <div className="mt-6 flex flex-wrap justify-center gap-2">
        {action}
        <ButtonLink href="/">Go to the home page</ButtonLink>
      </div>
    </div>
  );
}

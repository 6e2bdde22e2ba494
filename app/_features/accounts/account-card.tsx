import type { ReactNode } from 'react';
import { Card } from '@/app/_shared/ui/surfaces';

interface AccountCardProps {
  title: string;
  description?: ReactNode;
  footer?: ReactNode;
  children?: ReactNode;
}

export function AccountCard({ title, description, footer, children }: AccountCardProps): ReactNode {
  return (
    <div className="mx-auto max-w-md px-4 py-8 sm:py-14">
      <Card className="p-6 sm:p-8">
        <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
        {description && <p className="mt-1.5 text-muted">{description}</p>}
        <div className="mt-6 space-y-4">{children}</div>
      </Card>
      {footer && <div className="mt-5 space-y-2 text-center text-muted">{footer}</div>}
    </div>
  );
}

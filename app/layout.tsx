import '@fontsource-variable/inter';
import './globals.css';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SignInWatch } from './_features/accounts/sign-in-watch';
import { viewer } from './_shared/viewer';

// Each response has its own script nonce, so no page can be rendered ahead of time.
export const dynamic = 'force-dynamic';

export const metadata: Metadata = {
  title: { default: 'Parley', template: '%s · Parley' },
  description: 'Negotiate a joint plan between the levels of an organisation, live.',
};

export default async function RootLayout({
  children,
}: {
  children: ReactNode;
}): Promise<ReactNode> {
  // The page meets the same failure, where the error page can show it.
  const person = await viewer().catch(() => null);
  return (
    <html lang="en-GB">
      <body>
        {children}
        {person && <SignInWatch personId={person.id} guest={person.guest} />}
      </body>
    </html>
  );
}

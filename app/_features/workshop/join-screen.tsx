import type { ReactNode } from 'react';
import { CopyButton } from '@/app/_shared/ui/copy-button';
import { Bar, Notice } from '@/app/_shared/ui/feedback';
import { Select } from '@/app/_shared/ui/field';
import { Card } from '@/app/_shared/ui/surfaces';
import type { JoinAddress } from '@/lib/workshop/types';
import { Clock } from './clock';
import { headCount, useWorkshop } from './context';
import { FullScreenButton } from './full-screen';
import { Code, QrCode, typedAddress } from './qr-code';

export function Unreachable({ join }: { join: JoinAddress }): ReactNode {
  if (!join.unreachable) return null;
  return (
    <Notice tone="warn" title="Phones can’t reach this address.">
      {join.unreachable === 'loopback' ? (
        <>
          Parley is listening on this computer only. Stop it and start it again with{' '}
          <code className="rounded bg-surface px-1.5 py-0.5 font-semibold whitespace-nowrap">
            HOST=0.0.0.0 npm start
          </code>
          . The workshop is kept.
        </>
      ) : (
        'This computer is on no network. Connect it to the same one as the phones.'
      )}
    </Notice>
  );
}

/** For the projector. Its sizes are in container units, so it fills a window or a whole screen alike. */
export function JoinScreen(): ReactNode {
  const { board, address: url, pickAddress } = useWorkshop();
  const urls = [board.join.url, ...board.join.alternatives];
  const { people, seats } = headCount(board);

  return (
    <div className="flex flex-col gap-3 md:h-[calc(100dvh-13.5rem)] md:min-h-[26rem]">
      <Unreachable join={board.join} />
      <Card
        data-screen
        className="flex flex-1 flex-col p-4 [&:fullscreen]:rounded-none [&:fullscreen]:border-0"
      >
        <div className="relative flex-1 @container-size max-md:@container">
          <div className="flex inset-0 md:absolute items-center justify-center gap-[4em] text-[min(1cqw,2.4cqh)] max-md:flex-col max-md:text-[1.7cqw]">
            <div className="max-w-[54em] min-w-0">
              <h2 className="line-clamp-2 text-[2.8em] leading-tight font-semibold tracking-tight">
                {board.title}
              </h2>
              <p className="mt-[0.9em] text-[max(2em,0.8rem)] text-muted">
                Scan with your phone’s camera, or go to
              </p>
              <p className="text-[3em] leading-tight font-semibold wrap-anywhere">
                {typedAddress(url)}
              </p>
              <p className="mt-[0.6em] text-[max(2em,0.8rem)] text-muted">and enter</p>
              <Code
                code={board.code}
                className="text-[10.5em] leading-[1.1] font-bold tracking-wide whitespace-nowrap text-accent"
              />
              <div className="mt-[0.6em] mb-[0.4em] flex flex-wrap items-center gap-x-[0.6em] text-[max(2em,0.8rem)]">
                <p role="status" className="mr-auto">
                  <strong className="font-semibold tabular-nums">{people}</strong> of {seats} seats
                  taken
                </p>
                <Clock />
              </div>
              <Bar value={people / seats} />
            </div>
            <QrCode url={url} className="size-[40em] shrink-0" />
          </div>
        </div>
        <div className="mt-2 flex flex-wrap justify-end gap-2">
          {urls.length > 1 && (
            <Select
              compact
              aria-label="Network address"
              className="max-w-48"
              value={url}
              onChange={(event) => pickAddress(event.target.value)}
            >
              {urls.map((option) => (
                <option key={option} value={option}>
                  {new URL(option).host}
                </option>
              ))}
            </Select>
          )}
          <CopyButton size="sm" text={url}>
            Copy the link
          </CopyButton>
          <FullScreenButton />
        </div>
      </Card>
    </div>
  );
}

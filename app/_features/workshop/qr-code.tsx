import { create } from 'qrcode';
import { useMemo, type ReactNode } from 'react';

/** The white margin that scanners need, in modules. */
const QUIET_ZONE = 4;

/** Always black on white: many cameras can't read the reverse. */
export function QrCode({ url, className }: { url: string; className?: string }): ReactNode {
  const { size, path } = useMemo(() => {
    const { size, data } = create(url, { errorCorrectionLevel: 'M' }).modules;
    const squares = Array.from(data, (dark, i) =>
      dark ? `M${i % size} ${Math.floor(i / size)}h1v1h-1z` : '',
    );
    return { size: size + 2 * QUIET_ZONE, path: squares.join('') };
  }, [url]);
  return (
    <svg
      role="img"
      aria-label={`QR code for ${url}`}
      viewBox={`0 0 ${size} ${size}`}
      className={className}
    >
      <rect width={size} height={size} rx={1} fill="#fff" />
      <path
        d={path}
        transform={`translate(${QUIET_ZONE} ${QUIET_ZONE})`}
        fill="#000"
        shapeRendering="crispEdges"
      />
    </svg>
  );
}

/** In two halves, which are easier to read out, with no space to copy. */
export function Code({ code, className }: { code: string; className?: string }): ReactNode {
  const half = code.length / 2;
  return (
    <p translate="no" className={className}>
      <span className="mr-[0.25em]">{code.slice(0, half)}</span>
      {code.slice(half)}
    </p>
  );
}

/** The join page as people would type it. Phones assume https, so a plain http address keeps its scheme. */
export function typedAddress(url: string): string {
  const { protocol, host, origin, pathname } = new URL(url);
  return (protocol === 'https:' ? host : origin) + pathname;
}

import 'katex/dist/katex.min.css';
import katex from 'katex';
import type { ReactNode } from 'react';

/** Typesets TeX, with MathML for screen readers. KaTeX escapes its input and, untrusted, emits no links or scripts. */
export function Tex({ tex, block = false }: { tex: string; block?: boolean }): ReactNode {
  const html = {
    __html: katex.renderToString(block ? `\\displaystyle ${tex}` : tex, {
      throwOnError: false,
      strict: false,
    }),
  };
  if (!block) return <span dangerouslySetInnerHTML={html} />;
  return (
    <div
      tabIndex={0}
      className="relative overflow-x-auto overflow-y-hidden py-2"
      dangerouslySetInnerHTML={html}
    />
  );
}

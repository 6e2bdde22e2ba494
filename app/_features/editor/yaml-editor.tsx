'use client';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import type { PlacedFault, Review } from '@/app/_shared/problem/review';
import { isolatePhrases } from './isolate-phrases';

const LOOK = [
  EditorView.theme({
    '&': { minHeight: '20rem', maxHeight: '70vh', fontSize: '13px' },
    '&.cm-focused': { outline: '2px solid var(--accent)', outlineOffset: '-2px' },
    '.cm-scroller': {
      fontFamily: 'var(--font-mono, monospace)',
      lineHeight: '1.65',
      flexGrow: '1',
    },
    '.cm-content': { caretColor: 'var(--ink)', padding: '12px 0' },
    '.cm-line': { paddingLeft: '8ch', textIndent: '-7ch' },
    '.cm-gutters': { background: 'var(--sunken)', color: 'var(--muted)', border: 'none' },
    '.cm-tooltip': {
      background: 'var(--surface)',
      border: '1px solid var(--edge)',
      maxWidth: '28rem',
    },
    '.cm-lintRange-error': { backgroundColor: 'var(--bad-soft)' },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: 'var(--party-0)' },
      { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
      { tag: tags.punctuation, color: 'var(--muted)' },
    ]),
  ),
];

export interface YamlEditorProps {
  /** Read once: from then on the text is the editor's own. */
  text: string;
  /** Undefined while the latest text is still to be checked. */
  review?: Review;
  /** A new object moves the cursor to its fault. */
  target?: { fault: PlacedFault };
  onChange: (text: string) => void;
}

function placeOf({ place = [0, 0] }: PlacedFault, length: number): { from: number; to: number } {
  return { from: Math.min(place[0], length), to: Math.min(place[1], length) };
}

export default function YamlEditor({ text, review, target, onChange }: YamlEditorProps): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const firstText = useRef(text);
  const changed = useEffectEvent(onChange);

  useEffect(() => {
    const editor = new EditorView({
      parent: parent.current!,
      doc: firstText.current,
      extensions: [
        [lineNumbers(), lintGutter(), history(), yaml(), LOOK, EditorView.lineWrapping],
        isolatePhrases,
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ 'aria-label': 'The problem as YAML', tabindex: '0' }),
        EditorView.updateListener.of(
          ({ docChanged, state }) => docChanged && changed(state.doc.toString()),
        ),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useEffect(() => {
    if (!view.current || !review) return;
    const { state } = view.current;
    const marks = review.faults
      .filter(({ place }, i) => place !== undefined || i === 0)
      .map((fault): Diagnostic => ({
        ...placeOf(fault, state.doc.length),
        severity: 'error',
        message: fault.message,
      }));
    view.current.dispatch(setDiagnostics(state, marks));
  }, [review]);

  useEffect(() => {
    if (!view.current || !target) return;
    const { from, to } = placeOf(target.fault, view.current.state.doc.length);
    view.current.dispatch({
      selection: { anchor: from, head: to },
      effects: EditorView.scrollIntoView(from, { y: 'center' }),
    });
    view.current.focus();
  }, [target]);

  return <div ref={parent} className="overflow-hidden rounded-xl" />;
}

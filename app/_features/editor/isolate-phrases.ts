// Keeps a formula in order in CodeMirror, where invisible isolates can't be added to the text as they are elsewhere.
import type { Extension } from '@codemirror/state';
import {
  Decoration,
  Direction,
  EditorView,
  highlightSpecialChars,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from '@codemirror/view';
import { PHRASES } from '@/lib/common/bidi';

const phrases = new MatchDecorator({
  // A copy, since the decorator moves its `lastIndex`.
  regexp: new RegExp(PHRASES),
  decoration: Decoration.mark({ attributes: { dir: 'rtl' }, bidiIsolate: Direction.RTL }),
});

const isolates = ViewPlugin.define((view) => ({
  marks: phrases.createDeco(view),
  update(update: ViewUpdate): void {
    this.marks = phrases.updateDeco(update, this.marks);
  },
}));

const marksIn = (view: EditorView): typeof Decoration.none =>
  view.plugin(isolates)?.marks ?? Decoration.none;

export const isolatePhrases: Extension = [
  isolates,
  EditorView.outerDecorations.of(marksIn),
  EditorView.bidiIsolatedRanges.of(marksIn),
  // An override such as U+202E is drawn as a mark, and has no effect.
  highlightSpecialChars(),
];

import { expect, test } from 'vitest';
import { withEntry, without } from '@/app/_features/editor/form/edits';
import { withDraft } from '@/app/_shared/problem/content';
import { formOf, yamlOf } from '@/app/_shared/problem/convert';

const TEXT = `parameters:
  # Hourly
  Wage: 45 # agreed
  # Weekly
  hours: 40
parties:
  - id: a
    level: upper
    maximize: x
    walkAway: 3 # floor
variables:
  - { name: x, owner: a }
constraints: # Rules
  # One
  - x <= 1
  # Two
  - x <= 2 # second
  # Three
  - x <= 2
`;

const edited = (...edits) =>
  yamlOf(edits.reduce((content, edit) => withDraft(content, edit(content.draft)), formOf(TEXT)));
const removing = (index) => (draft) => without(draft, 'constraints', index);
const rulesIn = (text) => text.slice(text.indexOf('constraints:')).split(/\n */).slice(1, -1);

test('a removed constraint takes its own comments, and the others keep theirs through any edit', () => {
  const text = edited(removing(0), (draft) =>
    withEntry(draft, 'constraints', 0, { rule: 'x <= 9' }),
  );
  expect(rulesIn(text)).toEqual([
    '# Rules',
    '# Two',
    '- {rule: x <= 9} # second',
    '# Three',
    '- {rule: x <= 2}',
  ]);
  expect(rulesIn(edited(removing(1)))).toEqual([
    '# Rules',
    '# One',
    '- {rule: x <= 1}',
    '# Three',
    '- {rule: x <= 2}',
  ]);
});

test('undoing a removal brings its comments back', () => {
  let earlier;
  const text = edited(
    (draft) => removing(0)((earlier = draft)),
    () => earlier,
  );
  expect(text).toBe(edited((draft) => draft));
  expect(text).toMatch(/Wage: 45 # agreed\n[^]*walkAway: 3 # floor\n[^]*# One\n/);
});

test('a renamed parameter keeps its comment when another is removed', () => {
  const text = edited((draft) => ({ ...draft, parameters: { week: 40 } }));
  expect(text).toMatch(/^parameters:\n {2}# Weekly\n {2}week: 40\n/);
});

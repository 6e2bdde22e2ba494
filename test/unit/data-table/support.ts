import { bringIn } from '@/lib/formats/data-table/bring-in';

export const setOf = (name, members) => ({
  name,
  members: Object.entries(members).map(([id, label]) => ({ id, label })),
});

export const plant = setOf('plant', { lille: 'Lille', koln: 'Köln' });
export const product = setOf('product', { pump: 'Pump', ball_valve: 'Ball valve' });
export const month = setOf('month', { jan: 'jan', feb: 'feb' });

/** A paste, with | for a tab and / between rows. */
const pasted = (text) => text.replaceAll(' / ', '\r\n').replace(/ ?\| ?/g, '\t');

export const file = (text) => new TextEncoder().encode(text);

export function bring(data, sets, options = {}) {
  const content = typeof data === 'string' ? pasted(data) : data;
  return bringIn(content, { table: { name: 'output', sets }, ...options });
}

/** Answers each question with the next of `choices`. */
export function read(data, sets, { choices = [], ...options } = {}) {
  const answers = {};
  for (const choice of choices) {
    const { question } = bring(data, sets, { ...options, answers });
    answers[question.key] = question.choices.findIndex((text) => text.includes(choice));
  }
  const result = bring(data, sets, { ...options, answers });
  if (result.question) throw new Error(`Asked: ${result.question.text}`);
  return result.reading ?? result;
}

export const figures = (...given) => Object.fromEntries(read(...given).figures);

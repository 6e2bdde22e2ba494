// The one way to make something `Shown`. A field is copied only if it has a rule, and the compiler asks for a rule for
// every field of the kept type. So a new field is never sent until someone has decided who may see it.
import type { Shown } from '../types';
import { own } from '../../common/own-keys';

type Primitive = string | number | boolean | null | undefined;

/** Lists and maps of primitives, in which no field can hide. */
type IsPlain<Value> = Value extends Primitive
  ? true
  : Value extends readonly (infer Item)[]
    ? IsPlain<Item>
    : string extends keyof Value
      ? IsPlain<Value[keyof Value]>
      : false;

/** `true` sends a plain value, `false` withholds any, and a function gives what is sent in its place, if anything. */
type Rule<Value> =
  (false extends IsPlain<Value> ? false : boolean) | ((value: NonNullable<Value>) => unknown);

type FieldOf<Kept> = Kept extends unknown ? keyof Kept : never;
type ValueOf<Kept, Field> = Kept extends unknown ? Kept[Field & keyof Kept] : never;
type RulesFor<Kept> = { [Field in FieldOf<Kept>]: Rule<ValueOf<Kept, Field>> };

type Sent<Value, ItsRule> = ItsRule extends true
  ? Value
  : ItsRule extends (value: never) => infer Made
    ? Made | Extract<Value, null | undefined>
    : undefined;

type Made<Kept, Rules> = Kept extends unknown
  ? { [Field in keyof Kept]: Sent<Kept[Field], Rules[Field & keyof Rules]> } & Shown
  : never;

export function show<Kept extends object, const Rules extends RulesFor<Kept>>(
  kept: Kept,
  rules: Rules,
): Made<Kept, Rules>;
export function show(
  kept: Record<string, unknown>,
  rules: Record<string, boolean | ((value: unknown) => unknown)>,
): object {
  const made: Record<string, unknown> = {};
  for (const field of Object.keys(kept)) {
    const rule = own(rules, field);
    if (!rule) continue;
    const value = kept[field];
    const sent = rule === true || value == null ? value : rule(value);
    if (sent !== undefined) made[field] = sent;
  }
  return made;
}

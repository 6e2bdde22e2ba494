'use client';
import { Tabs as Radix, ToggleGroup } from 'radix-ui';
import type { ReactNode } from 'react';

interface Choice<Id extends string> {
  id: Id;
  label: ReactNode;
}

interface TabsProps<Id extends string> {
  label: string;
  tabs: (Choice<Id> & { content: ReactNode })[];
  /** Leave both out to start on the first tab. */
  value?: Id;
  onChange?: (id: Id) => void;
}

/** Only the chosen tab's content is mounted. Tabs that don't fit go on a second line, so none is ever out of sight. */
export function Tabs<Id extends string>({
  label,
  tabs,
  value,
  onChange,
}: TabsProps<Id>): ReactNode {
  return (
    <Radix.Root
      value={value}
      defaultValue={tabs[0].id}
      onValueChange={(id) => onChange?.(id as Id)}
      className="min-w-0"
    >
      <Radix.List
        aria-label={label}
        className="flex flex-wrap sm:gap-x-2 shadow-[inset_0_-1px_var(--line)]"
      >
        {tabs.map(({ id, label }) => (
          <Radix.Trigger
            key={id}
            value={id}
            className="flex h-10 shrink-0 items-center gap-1.5 border-b-2 border-transparent px-1 max-sm:grow max-sm:justify-center max-sm:text-[13px] sm:px-1.5 font-medium text-muted -outline-offset-2 hover:text-ink aria-selected:border-accent aria-selected:text-ink [&_svg]:size-4"
          >
            {label}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {tabs.map(({ id, content }) => (
        <Radix.Content key={id} value={id} className="pt-3">
          {content}
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}

interface SegmentedProps<Id extends string> {
  label: string;
  options: Choice<Id>[];
  value: Id;
  onChange: (id: Id) => void;
}

/** One of a few options, which screen readers meet as radio buttons. */
export function Segmented<Id extends string>({
  label,
  options,
  value,
  onChange,
}: SegmentedProps<Id>): ReactNode {
  return (
    <ToggleGroup.Root
      type="single"
      role="radiogroup"
      aria-label={label}
      value={value}
      onValueChange={(id) => id && onChange(id as Id)}
      className="inline-flex shrink-0 rounded-lg bg-sunken p-0.5"
    >
      {options.map(({ id, label }) => (
        <ToggleGroup.Item
          key={id}
          value={id}
          className="h-7 rounded-md border border-transparent px-2.5 text-[13px] font-medium text-muted aria-checked:border-edge/50 aria-checked:bg-surface aria-checked:text-ink"
        >
          {label}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}

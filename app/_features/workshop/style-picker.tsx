import type { ReactNode } from 'react';
import { Segmented } from '@/app/_shared/ui/tabs';
import { statedRule } from '@/lib/negotiation/automated/rule';
import type { AutomatedStyle } from '@/lib/negotiation/types';

const OPTIONS: { id: AutomatedStyle; label: string }[] = [
  { id: 'flexible', label: 'Flexible' },
  { id: 'firm', label: 'Firm' },
];

export function StylePicker(props: {
  value: AutomatedStyle;
  onChange: (style: AutomatedStyle) => void;
}): ReactNode {
  return (
    <div className="space-y-2">
      <Segmented label="Style" options={OPTIONS} {...props} />
      <p className="text-[13px] text-muted">{statedRule(props.value)}</p>
    </div>
  );
}

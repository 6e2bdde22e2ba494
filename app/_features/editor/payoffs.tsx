// The payoff matrix and the ideal plans. With many goals, one row of the matrix is shown at a time.
import { type ReactNode, useState } from 'react';
import { Bar } from '@/app/_shared/ui/feedback';
import { Field, Select } from '@/app/_shared/ui/field';
import { partyColour, PartyName } from '@/app/_shared/ui/party';
import { matches, SearchField } from '@/app/_shared/ui/search-field';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import { formatQuantity, formatSatisfaction } from '@/lib/common/format';
import { type DisplayVariable, isInFull, type OpenGoal } from '@/lib/display/display-model';
import { valueText } from '@/lib/display/figures';
import { membership } from '@/lib/fgp/score';

const MOST_COLUMNS = 8;
const MOST_VARIABLES = 200;

const betterWay = ({ sense }: OpenGoal): string =>
  sense === 'maximize' ? 'more is better' : 'less is better';

/** What a goal gets at the ideal plan of another. */
function Payoff({ goal, at }: { goal: OpenGoal; at: OpenGoal }): ReactNode {
  const value = goal.valueAtIdeals[at.index];
  const satisfaction = membership(goal, goal, value);
  return (
    <Td numeric>
      <span className={goal === at ? 'font-semibold' : ''}>{valueText(goal, value)}</span>
      <div className="mt-1 ml-auto flex max-w-36 items-center gap-2 text-xs text-muted">
        <Bar value={satisfaction} colour={partyColour(goal.party.mark)} />
        <span className="w-9 shrink-0">{formatSatisfaction(satisfaction)}</span>
      </div>
    </Td>
  );
}

function Matrix({ goals }: { goals: OpenGoal[] }): ReactNode {
  return (
    <DataTable label="Payoff matrix">
      <thead>
        <tr>
          <Th>If it were up to</Th>
          {goals.map((goal) => (
            <Th key={goal.id} numeric>
              <PartyName index={goal.party.mark} name={`${goal.name} gets`} />
              <span className="block font-normal">{betterWay(goal)}</span>
            </Th>
          ))}
        </tr>
      </thead>
      <tbody>
        {goals.map((row) => (
          <tr key={row.id}>
            <Th scope="row">
              <PartyName index={row.party.mark} name={row.name} />
            </Th>
            {goals.map((goal) => (
              <Payoff key={goal.id} goal={goal} at={row} />
            ))}
          </tr>
        ))}
      </tbody>
    </DataTable>
  );
}

function OneRow({ goals, at }: { goals: OpenGoal[]; at: OpenGoal }): ReactNode {
  return (
    <DataTable label="Payoff matrix" className="max-h-[45vh]">
      <thead>
        <tr>
          <Th>Each of the {goals.length} goals</Th>
          <Th numeric>Gets</Th>
          <Th numeric>Its best</Th>
        </tr>
      </thead>
      <tbody>
        {goals.map((goal) => (
          <tr key={goal.id}>
            <Th scope="row">
              <PartyName index={goal.party.mark} name={goal.name} />
              <span className="block text-xs font-normal text-muted">{betterWay(goal)}</span>
            </Th>
            <Payoff goal={goal} at={at} />
            <Td numeric>{valueText(goal, goal.valueAtIdeals[goal.index])}</Td>
          </tr>
        ))}
      </tbody>
    </DataTable>
  );
}

interface PayoffsProps {
  goals: OpenGoal[];
  variables: DisplayVariable[];
}

function Ideals({ goals, variables }: PayoffsProps): ReactNode {
  const [query, setQuery] = useState('');
  const found = query
    ? variables.filter(({ name, label }) => matches(query, name, label))
    : variables;
  return (
    <div className="mt-2 space-y-2">
      {variables.length > MOST_VARIABLES && (
        <SearchField label="Find variables" value={query} onChange={setQuery} />
      )}
      <DataTable label="Ideal plans" className="max-h-72">
        <thead>
          <tr>
            <Th>
              {found.length > MOST_VARIABLES ? `The first ${MOST_VARIABLES} variables` : 'Variable'}
            </Th>
            {goals.map(({ id, name, party }) => (
              <Th key={id} numeric>
                <PartyName index={party.mark} name={name} />
              </Th>
            ))}
          </tr>
        </thead>
        <tbody>
          {found.slice(0, MOST_VARIABLES).map(({ name, label, unit }) => (
            <tr key={name}>
              <Th scope="row">{label}</Th>
              {goals.filter(isInFull).map(({ id, point }) => (
                <Td key={id} numeric>
                  {formatQuantity(point[name], unit)}
                </Td>
              ))}
            </tr>
          ))}
        </tbody>
      </DataTable>
    </div>
  );
}

/** `children` stand between the payoffs and the plans. */
export function Payoffs({
  goals,
  variables,
  children,
}: PayoffsProps & { children: ReactNode }): ReactNode {
  const [row, setRow] = useState(0);
  const isWhole = goals.length <= MOST_COLUMNS;
  const subject = goals.some(({ id, party }) => id !== party.id) ? 'goal' : 'party';
  return (
    <div className="space-y-3">
      {!isWhole && (
        <Field label="If it were up to" className="max-w-sm">
          {(control) => (
            <Select
              {...control}
              value={row}
              onChange={({ target }) => setRow(Number(target.value))}
            >
              {goals.map(({ id, name }, i) => (
                <option key={id} value={i}>
                  {name}
                </option>
              ))}
            </Select>
          )}
        </Field>
      )}
      {isWhole ? <Matrix goals={goals} /> : <OneRow goals={goals} at={goals[row]} />}
      {children}
      <details>
        <summary className="link w-fit py-1">
          {isWhole ? `Each ${subject}’s` : 'Its'} ideal plan
        </summary>
        <Ideals goals={isWhole ? goals : [goals[row]]} variables={variables} />
      </details>
    </div>
  );
}

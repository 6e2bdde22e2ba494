// `parley accounts`, `disable`, `enable`, `negotiations`, `hand-over` and `purge`.
import { text } from 'node:stream/consumers';
import { ParleyError } from '@/lib/common/errors';
import { quote } from '@/lib/common/wording';
import type { Administration } from '@/lib/lifecycle/administration';
import { textTable } from '../cli/text-table';
import { readSettings } from '../settings';
import { run } from './run';
import type { AdministrationVerb } from './tasks';
import { print, printJson } from '../cli/terminal';

async function administer<Verb extends AdministrationVerb>(
  verb: Verb,
  ...args: Parameters<Administration[Verb]>
): Promise<Awaited<ReturnType<Administration[Verb]>>> {
  const settings = readSettings(process.env);
  return JSON.parse(await text(run(settings, 'administer', { verb, args })));
}

function printList(
  found: object[],
  json: boolean | undefined,
  head: string[],
  rows: string[][],
): void {
  if (json) printJson(found, 2);
  else print(rows.length > 0 ? textTable(head, rows, head.length) : 'There are none.');
}

export async function accountsVerb({ json }: { json?: boolean }): Promise<void> {
  const accounts = await administer('accounts');
  const rows = accounts.map(({ id, name, email, status, createdAt }) => [
    email ?? '',
    name,
    status,
    String(createdAt).slice(0, 10),
    id,
  ]);
  printList(accounts, json, ['Email', 'Name', 'Status', 'Since', 'Id'], rows);
}

export async function disableVerb(account: string): Promise<void> {
  const name = await administer('setStatus', account, 'disabled');
  print(
    `Disabled ${quote(name)}, and ended their sign-ins. “parley negotiations --orphaned” shows what they facilitated.`,
  );
}

export async function enableVerb(account: string): Promise<void> {
  print(`Enabled ${quote(await administer('setStatus', account, 'active'))}.`);
}

export async function negotiationsVerb({
  json,
  orphaned,
}: {
  json?: boolean;
  orphaned?: boolean;
}): Promise<void> {
  const found = (await administer('negotiations')).filter((row) => row.orphaned || !orphaned);
  const rows = found.map((row) => [
    row.id,
    row.title.slice(0, 60),
    row.status,
    `${row.facilitator}${row.orphaned ? ' (gone)' : ''}`,
  ]);
  printList(found, json, ['Id', 'Title', 'Status', 'Facilitator'], rows);
}

export async function handOverVerb(id: string, account: string): Promise<void> {
  const { title, name } = await administer('handOver', id, account);
  print(`${quote(name)} is now the facilitator of ${quote(title)}.`);
}

export async function purgeVerb(id: string, { yes = false }: { yes?: boolean }): Promise<void> {
  const title = quote(await administer('purge', id, yes));
  if (!yes)
    throw new ParleyError(
      'invalid',
      `This would delete ${title} for good, with its history and any agreement. Add --yes to do it.`,
    );
  print(`Purged ${title}. Backups that were made earlier still hold it.`);
}

// The operator's verbs for accounts and negotiations.
import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { ParleyError } from '@/lib/common/errors';
import { quote } from '@/lib/common/wording';
import type { Administration } from '@/lib/lifecycle/administration';
import { print, printJson } from './terminal';
import { textTable } from './text-table';

const ACCOUNT = ['<account>', 'its email address or id'] as const;

/** The database's code loads on demand, which keeps the solving verbs quick to start. */
async function administer<Verb extends keyof Administration>(
  verb: Verb,
  ...args: Parameters<Administration[Verb]>
): Promise<Awaited<ReturnType<Administration[Verb]>>> {
  const { readSettings } = await import('../settings');
  const { run } = await import('../operator/run');
  return JSON.parse(await text(run(readSettings(process.env), 'administer', { verb, args })));
}

function printList(head: string[], rows: string[][]): void {
  print(rows.length > 0 ? textTable(head, rows, head.length) : 'There are none.');
}

async function listAccounts({ json }: { json?: boolean }): Promise<void> {
  const accounts = await administer('accounts');
  if (json) return printJson(accounts, 2);
  const rows = accounts.map(({ id, name, email, status, createdAt }) => [
    email ?? '',
    name,
    status,
    String(createdAt).slice(0, 10),
    id,
  ]);
  printList(['Email', 'Name', 'Status', 'Since', 'Id'], rows);
}

async function listNegotiations(options: { json?: boolean; orphaned?: boolean }): Promise<void> {
  const all = await administer('negotiations');
  const found = all.filter(({ orphaned }) => orphaned || !options.orphaned);
  if (options.json) return printJson(found, 2);
  const rows = found.map((row) => [
    row.id,
    row.title.slice(0, 60),
    row.status,
    `${row.facilitator}${row.orphaned ? ' (gone)' : ''}`,
  ]);
  printList(['Id', 'Title', 'Status', 'Facilitator'], rows);
}

async function purge(id: string, { yes = false }: { yes?: boolean }): Promise<void> {
  const title = quote(await administer('purge', id, yes));
  if (!yes)
    throw new ParleyError(
      'invalid',
      `This would delete ${title} for good, with its history and any agreement. Add --yes to do it.`,
    );
  print(`Purged ${title}. Backups that were made earlier still hold it.`);
}

export function addAdministrationVerbs(program: Command): void {
  program
    .command('accounts')
    .description('list the accounts')
    .option('--json', 'print JSON')
    .action(listAccounts);
  program
    .command('disable')
    .description('keep an account out, and end its sign-ins at once')
    .argument(...ACCOUNT)
    .action(async (account: string) => {
      const name = await administer('setStatus', account, 'disabled');
      const next = '“parley negotiations --orphaned” shows what they facilitated.';
      print(`Disabled ${quote(name)}, and ended their sign-ins. ${next}`);
    });
  program
    .command('enable')
    .description('let a disabled account sign in again')
    .argument(...ACCOUNT)
    .action(async (account: string) => {
      print(`Enabled ${quote(await administer('setStatus', account, 'active'))}.`);
    });
  program
    .command('negotiations')
    .description('list the negotiations and workshops')
    .option('--orphaned', 'only those whose facilitator is disabled or deleted')
    .option('--json', 'print JSON')
    .action(listNegotiations);
  program
    .command('hand-over')
    .description('give a negotiation a new facilitator')
    .argument('<id>')
    .argument(...ACCOUNT)
    .action(async (id: string, account: string) => {
      const { title, name } = await administer('handOver', id, account);
      print(`${quote(name)} is now the facilitator of ${quote(title)}.`);
    });
  program
    .command('purge')
    .description('delete a negotiation or a workshop for good, even after an agreement')
    .argument('<id>')
    .option('--yes', 'do it; without this, only say what would go')
    .action(purge);
}

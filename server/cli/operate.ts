// The verbs that need the database. Their code loads on demand, which keeps the solving verbs quick to start.
import type { Command } from 'commander';
import { print } from './terminal';

async function serve(): Promise<void> {
  const { readSettings } = await import('../settings');
  const settings = readSettings(process.env);
  const [{ createLogger }, { startServer }] = await Promise.all([
    import('../logger'),
    import('../start'),
  ]);
  const log = createLogger(settings.logLevel);
  const server = await startServer(settings, log);

  let stopping = false;
  async function shutDown(signal: string): Promise<void> {
    // npm forwards a Ctrl-C that the terminal has already sent, so a second signal means nothing.
    if (stopping) return;
    stopping = true;
    log.info({ signal }, 'Stopping');
    await server.stop();
    log.info({}, 'Stopped');
    process.exit(0);
  }
  process.on('SIGINT', shutDown).on('SIGTERM', shutDown);
  log.info(
    { url: server.url, database: settings.databaseUrl ? 'PostgreSQL' : settings.dataFolder },
    'Started',
  );
  print(`Parley is ready at ${settings.publicOrigin ?? server.url}`);
}

export function addOperatorVerbs(program: Command): void {
  const verbs = (): Promise<typeof import('../operator/verbs')> => import('../operator/verbs');
  program
    .command('serve')
    .description('run the web app; settings come from the environment')
    .action(serve);
  program
    .command('backup')
    .description('write the whole database to one file, also while the server runs')
    .argument('[file]', 'where to write; by default a dated name in this folder')
    .option('--overwrite', 'replace the file if it exists')
    .action(async (file, options) => (await verbs()).backupVerb(file, options));
  program
    .command('restore')
    .description('load a backup into an empty database, with the server stopped')
    .argument('<file>')
    .option('--overwrite', 'replace everything that the database holds')
    .action(async (file, options) => (await verbs()).restoreVerb(file, options));
  program
    .command('reset-link')
    .description('print a link with which someone sets a new password')
    .argument('<account>', 'its email address or id')
    .option('--create <name>', 'create the account if there is none')
    .action(async (email, options) => (await verbs()).resetLinkVerb(email, options));
}

export function addAdministrationVerbs(program: Command): void {
  const verbs = (): Promise<typeof import('../operator/administration-verbs')> =>
    import('../operator/administration-verbs');
  const account = ['<account>', 'its email address or id'] as const;
  program
    .command('accounts')
    .description('list the accounts')
    .option('--json', 'print JSON')
    .action(async (options) => (await verbs()).accountsVerb(options));
  program
    .command('disable')
    .description('keep an account out, and end its sign-ins at once')
    .argument(...account)
    .action(async (name) => (await verbs()).disableVerb(name));
  program
    .command('enable')
    .description('let a disabled account sign in again')
    .argument(...account)
    .action(async (name) => (await verbs()).enableVerb(name));
  program
    .command('negotiations')
    .description('list the negotiations and workshops')
    .option('--orphaned', 'only those whose facilitator is disabled or deleted')
    .option('--json', 'print JSON')
    .action(async (options) => (await verbs()).negotiationsVerb(options));
  program
    .command('hand-over')
    .description('give a negotiation a new facilitator')
    .argument('<id>')
    .argument(...account)
    .action(async (id, name) => (await verbs()).handOverVerb(id, name));
  program
    .command('purge')
    .description('delete a negotiation or a workshop for good, even after an agreement')
    .argument('<id>')
    .option('--yes', 'do it; without this, only say what would go')
    .action(async (id, options) => (await verbs()).purgeVerb(id, options));
}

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

// Every verb of `parley`, and how a refusal ends it.
import { Command } from 'commander';
import { isParleyError } from '@/lib/common/errors';
import { addAdministrationVerbs } from './administer';
import { addConvertVerb } from './convert';
import { addFillVerb } from './fill';
import { addOperatorVerbs } from './operate';
import { addSolveVerbs } from './solve';
import { addStackelbergVerb } from './stackelberg';
import { addVerifyVerb } from './verify';
import { printNote } from './terminal';

export async function runCommandLine(args: string[]): Promise<void> {
  const program = new Command('parley').description(
    'Negotiate a joint decision between the levels of an organisation.',
  );
  for (const addVerbs of [
    addSolveVerbs,
    addStackelbergVerb,
    addConvertVerb,
    addFillVerb,
    addVerifyVerb,
    addOperatorVerbs,
    addAdministrationVerbs,
  ])
    addVerbs(program);

  try {
    await program.showHelpAfterError().parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!isParleyError(error)) throw error;
    printNote(`parley: ${error.message}`);
    process.exitCode = 1;
  }
}

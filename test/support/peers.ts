import { spawnSync } from 'node:child_process';

/** Other people's programs that some tests use, and the Debian package of each. */
const PEERS = { glpsol: 'glpk-utils', soffice: 'libreoffice-calc', curl: 'curl', jq: 'jq' };

/** Says when a test is left out for want of its peer. `.ci/run` installs them all, so there it fails. */
export function hasPeer(program: keyof typeof PEERS) {
  if (spawnSync(program, ['--version']).status === 0) return true;
  const missing = `${program} isn't installed (Debian's package is ${PEERS[program]})`;
  if (process.env.PARLEY_TEST_EFFORT === 'full') throw new Error(missing);
  process.stderr.write(`Leaving out the tests that use ${program}, because ${missing}.\n`);
  return false;
}

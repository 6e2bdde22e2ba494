// A real disk that can be filled: a tmpfs on a temporary folder. Mounting one needs Linux and root.
import { execFileSync } from 'node:child_process';
import { appendFileSync, rmdirSync, rmSync, statfsSync } from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { temporaryFolder } from './server';

const run = (command, ...args) => execFileSync(command, args, { stdio: 'pipe' });

/** Unmounted when the test ends. Where it can't be mounted, the test is left out, and says so. */
export function smallDisk({ skip, task }, megabytes) {
  const folder = temporaryFolder();
  try {
    run('mount', '-t', 'tmpfs', '-o', `size=${megabytes}m`, 'tmpfs', folder);
  } catch {
    rmdirSync(folder);
    console.warn(`Leaving out “${task.name}”, because this user can’t mount a tmpfs.`);
    skip();
  }
  onTestFinished(() => {
    run('umount', '--lazy', folder);
    rmdirSync(folder);
  });

  const filler = path.join(folder, 'filler');
  return {
    folder,
    remount: (options) => run('mount', '-o', `remount,${options}`, folder),
    fill(bytesLeft = 0) {
      const { bavail, bsize } = statfsSync(folder);
      appendFileSync(filler, Buffer.alloc(bavail * bsize - bytesLeft));
    },
    makeRoom: () => rmSync(filler),
  };
}

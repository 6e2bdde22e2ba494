import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** Has GLPK solve a model, and write it again in each of `formats`. Formats are named as glpsol's options are. */
export function glpsol(format, text, { formats = [], options = [] } = {}) {
  const cwd = mkdtempSync(path.join(tmpdir(), 'parley-glpsol-'));
  const read = (name) => readFileSync(path.join(cwd, name), 'utf8');
  try {
    writeFileSync(path.join(cwd, 'model'), text);
    const outputs = formats.flatMap((name) => [`--w${name}`, name]);
    const { stdout } = spawnSync(
      'glpsol',
      [`--${format}`, 'model', ...options, ...outputs, '-w', 'solution'],
      { cwd, encoding: 'utf8', timeout: 60_000 },
    );
    if (!/OPTIMAL.* SOLUTION FOUND/.test(stdout)) throw new Error(`${stdout}\n${text}`);
    return {
      optimum: Number(/^s .* (\S+)$/m.exec(read('solution'))[1]),
      written: Object.fromEntries(formats.map((name) => [name, read(name)])),
    };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

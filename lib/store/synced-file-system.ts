// PGlite's access to the disk, with an fsync that does something: as shipped it never syncs.
// This rests on PGlite's internals, hence its pinned version.
import fs from 'node:fs';
import { NodeFS } from '@electric-sql/pglite/nodefs';

const WASI_EIO = 29;

/** Emscripten's open file. `nfd` is Node's descriptor for it. */
interface Stream {
  nfd: number;
}

interface StreamOperations {
  write(stream: Stream, ...data: unknown[]): number;
  fsync?(stream: Stream): number;
}

/** Windows refuses to sync a folder, and its file system journals a folder's entries anyway. */
function cannotSync(stats: () => fs.Stats): boolean {
  return process.platform === 'win32' && stats().isDirectory();
}

export function syncPath(target: string): void {
  const stats = fs.statSync(target);
  if (cannotSync(() => stats)) return;
  // Windows needs write access to sync a file.
  const descriptor = fs.openSync(target, stats.isDirectory() ? 'r' : 'r+');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function syncStream({ nfd }: Stream): number {
  try {
    if (!cannotSync(() => fs.fstatSync(nfd))) fs.fsyncSync(nfd);
    return 0;
  } catch {
    return WASI_EIO;
  }
}

export class SyncedFileSystem extends NodeFS {
  constructor(
    folder: string,
    private readonly onWrite: (bytes: number) => void,
  ) {
    super(folder);
  }

  /** The hooks go in before PostgreSQL starts, because crash recovery syncs and then trims the log. */
  override async init(...args: Parameters<NodeFS['init']>): ReturnType<NodeFS['init']> {
    const { emscriptenOpts } = await super.init(...args);
    const addHooks = ({ NODEFS }: { NODEFS: unknown }): void =>
      this.hook((NODEFS as { stream_ops: StreamOperations }).stream_ops);
    const preRun = [...(emscriptenOpts.preRun ?? []), addHooks];
    return { emscriptenOpts: { ...emscriptenOpts, preRun } };
  }

  private hook(operations: StreamOperations): void {
    const write = operations.write;
    operations.write = (stream, ...data) => {
      const bytes = write(stream, ...data);
      this.onWrite(bytes);
      return bytes;
    };
    operations.fsync = syncStream;
  }
}

// PGlite's access to the disk, with an fsync that does something: as shipped it never syncs.
// This rests on PGlite's internals, hence its pinned version.
import fs from 'node:fs';
import { NodeFS } from '@electric-sql/pglite/nodefs';
import { diskFaultIn } from './disk';

const WASI_EIO = 29;

/** Emscripten's open file. `nfd` is Node's descriptor for it. */
interface Stream {
  nfd: number;
}

interface StreamOperations {
  write(stream: Stream, ...data: unknown[]): number;
  fsync?(stream: Stream): number;
}

interface NodeFileSystem {
  stream_ops: StreamOperations;
  /** Turns each of Node's errors into the number that PostgreSQL sees. */
  convertNodeCode(error: unknown): number;
}

export interface DiskListener {
  onWrite?(bytes: number): void;
  onFault?(cause: string): void;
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

export class SyncedFileSystem extends NodeFS {
  private openFiles: (Stream | null)[] = [];

  constructor(
    folder: string,
    private readonly listener: DiskListener,
  ) {
    super(folder);
  }

  /** The hooks go in before PostgreSQL starts, because crash recovery syncs and then trims the log. */
  override async init(...args: Parameters<NodeFS['init']>): ReturnType<NodeFS['init']> {
    const { emscriptenOpts } = await super.init(...args);
    const addHooks = ({ NODEFS, FS }: { NODEFS: unknown; FS: unknown }): void => {
      this.openFiles = (FS as { streams: Stream[] }).streams;
      this.hook(NODEFS as NodeFileSystem);
    };
    const preRun = [...(emscriptenOpts.preRun ?? []), addHooks];
    return { emscriptenOpts: { ...emscriptenOpts, preRun } };
  }

  /** After a crash, when PostgreSQL can't close its own files. */
  abandon(): void {
    const descriptors = new Set(this.openFiles.splice(0).map((stream) => stream?.nfd));
    for (const descriptor of descriptors) if (descriptor) fs.close(descriptor, () => undefined);
  }

  private hook(system: NodeFileSystem): void {
    const { stream_ops: operations, convertNodeCode } = system;
    const write = operations.write;
    operations.write = (stream, ...data) => {
      const bytes = write(stream, ...data);
      this.listener.onWrite?.(bytes);
      return bytes;
    };
    operations.fsync = (stream) => this.sync(stream);
    system.convertNodeCode = (error) => {
      this.noteFault(error);
      return convertNodeCode(error);
    };
  }

  private sync({ nfd }: Stream): number {
    try {
      if (!cannotSync(() => fs.fstatSync(nfd))) fs.fsyncSync(nfd);
      return 0;
    } catch (error) {
      this.noteFault(error);
      return WASI_EIO;
    }
  }

  private noteFault(error: unknown): void {
    const cause = diskFaultIn(error);
    if (cause) this.listener.onFault?.(cause);
  }
}

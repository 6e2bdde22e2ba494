// A workbook whose lists arrive a few rows at a time. Node's zlib compresses them on its own threads,
// and no more than one part is held at once.
import { promisify } from 'node:util';
import { constants, crc32, deflateRaw } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import { packageParts, worksheetPath } from './package-parts';
import { worksheetName } from './sheet-xml';

/** A `ListXml` as bytes, with its list's name. */
export interface ListPart {
  name: string;
  pieces: Uint8Array[];
  closing: string;
  /** In place of `name`, where each piece is a whole worksheet of its own. */
  names?: string[];
}

const deflate = promisify(deflateRaw);
/** The zip format's number for that compression. */
const DEFLATED = 8;

class ZipStream {
  private output: Uint8Array[] = [];
  private file: ZipInputFile | undefined;
  private readonly zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.output.push(chunk);
  });

  open(filename: string): void {
    this.file = { filename, compression: DEFLATED, size: 0, crc: 0 };
    this.zip.add(this.file);
  }

  /** Blocks that end on a flush can be laid end to end, as one deflate stream. */
  async write(bytes: Uint8Array, endsFile: boolean): Promise<void> {
    const file = this.file!;
    file.size += bytes.length;
    // Given no bytes, zlib starts the checksum afresh.
    if (bytes.length > 0) file.crc = crc32(bytes, file.crc);
    const finishFlush = endsFile ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    file.ondata!(null, await deflate(bytes, { level: 3, finishFlush }), endsFile);
  }

  end(): void {
    this.zip.end();
  }

  /** What has been written since this was last called. */
  take(): Uint8Array {
    return Buffer.concat(this.output.splice(0));
  }
}

/** Each list has one part at least. */
export async function* streamWorkbook(
  lists: Iterable<AsyncIterable<ListPart>>,
): AsyncGenerator<Uint8Array> {
  const zip = new ZipStream();
  const names: string[] = [];
  for (const list of lists) {
    const firstOfList = names.length;
    let closing = '';
    for await (const part of list) {
      for (const [index, piece] of part.pieces.entries()) {
        if (index > 0 || names.length === firstOfList) {
          zip.open(worksheetPath(names.length));
          const own = part.names?.[index];
          names.push(worksheetName(own ?? part.name, own ? 0 : names.length - firstOfList));
        }
        await zip.write(piece, index < part.pieces.length - 1);
      }
      closing = part.closing;
      yield zip.take();
    }
    await zip.write(Buffer.from(closing), true);
  }
  for (const [path, xml] of packageParts(names)) {
    zip.open(path);
    await zip.write(Buffer.from(xml), true);
  }
  zip.end();
  yield zip.take();
}

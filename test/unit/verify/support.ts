import { fingerprintOf } from '@/lib/records/record-file';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';

export const verify = (file) => verifyRecord(readRecordFile(Buffer.from(JSON.stringify(file))));

/** As someone who knows how to make the fingerprint fit would change a file. */
export function forged(original, change) {
  const file = structuredClone(original);
  change(file);
  return verify({ ...file, fingerprint: fingerprintOf(file) });
}

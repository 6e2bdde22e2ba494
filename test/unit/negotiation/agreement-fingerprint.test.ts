import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AgreementHash } from '@/lib/negotiation/storage/agreement-fingerprint';

// Filed agreements carry such digits, so a change that alters these would make them fail to verify.
// The first two are different members' copies of one negotiation.
test.each([
  ['record-v1', '75638f7b4a45f7ac37a8eb790aac955d66fd71bf37b2db63525ffa008a58a9b7'],
  ['record-v1-private', '75638f7b4a45f7ac37a8eb790aac955d66fd71bf37b2db63525ffa008a58a9b7'],
  ['record-v2', 'cc3b813d3eb436621db7ab2b00b6b2a8eeec71327bfa08a9ee913002a374bc6a'],
])('the history of %s keeps its fingerprint', (name, fingerprint) => {
  const record = JSON.parse(readFileSync(`test/fixtures/${name}.json`, 'utf8'));
  const versions = [...(record.earlierVersions ?? []), record];
  const hash = new AgreementHash({ ...record, versions });
  for (const entry of record.history)
    hash.addEvent(entry, entry.round && record.rounds[entry.round.number]);
  expect(hash.digest()).toBe(fingerprint);
});

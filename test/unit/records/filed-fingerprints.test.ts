// A record that somebody has filed must match a later export of it. Never change a fingerprint here.
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { fingerprintOf } from '@/lib/records/record-file';
import { restore } from '@/lib/store/restore';
import { createLogger } from '@/server/logger';
import { openDatabase } from '@/server/open-database';
import { createServices } from '@/server/services';
import { readSettings } from '@/server/settings';
import { OpenStudy } from '@/server/workers/task-context';
import { tasks } from '@/server/workers/tasks';
import { ROOT, temporaryFolder } from '../../support/server';

/**
 * By backup, negotiation and member. Each is what the release that wrote backups of version 2 exports. Those of a
 * version 3 backup, and of a copy that hides a confidential party, are from the first code to write records of version 3.
 */
const FINGERPRINTS = {
  'backup-v1.jsonl.gz': {
    '478bdd7479cd4b19d07d5838': {
      Facilitator: '8b426f02e41064f02024e5cddf6dd5c8725c7128548ac31c5bf262e9885584cc',
      'Head office manager': 'd7376e6ed27414f74dcfa3fb4daf74fd9f75cd16f45876081b0f4aebb2d69b11',
      'Plant manager': '4f9b6f4cfd968fbb93e35425b0340ec753e10aea82267acce2922be7519ce965',
    },
    a3c0f4522db533bc6d681f84: {
      Facilitator: 'db3f3ad21f7881061ac5b32728f14fd4ca07001ea98004291c0d3892d3f7d454',
      'Head office manager': 'db3f3ad21f7881061ac5b32728f14fd4ca07001ea98004291c0d3892d3f7d454',
      'Plant manager': 'db3f3ad21f7881061ac5b32728f14fd4ca07001ea98004291c0d3892d3f7d454',
    },
    '372b95e252f6e162c5b8282a': {
      Facilitator: '429752fc798818be946bc01a4aa5c8f1b5363bf42cc3ff26001b012c3d7b801c',
      Guest: '429752fc798818be946bc01a4aa5c8f1b5363bf42cc3ff26001b012c3d7b801c',
    },
  },
  'backup-v2-walk-aways.jsonl.gz': {
    '2c55154c2b6059cf149dd914': {
      Facilitator: '51f42e44767b3b401cf66c6f756c412c8798d4181b0f636e59c37e30e3e012b6',
      'Head office manager': '73668781342c8d225fde428d4e56b96bad8076b6349253f8a66d90744aac7bd0',
      'Plant manager': '5b52cbe33fdca15791d766f23e2f28aa74a3e561b053973a31796a6e279bed4d',
    },
  },
  'backup-v2.jsonl.gz': {
    ee0b83f4fa4bd6fbf7bac1ef: {
      Facilitator: '4eb6a31d12ba9d9cd298293865c4f1682cf422574832d08569f9dba99940a1fe',
      'Head office manager': 'a806585b21a54e366f513905bbe3cf7dbdd84a700952c900f31d9290fe5734a0',
      'Plant manager': '6979ee67514950c1d5b454d96f7173799296da51b2414755d4ebc29ad110df57',
    },
  },
  'backup-v3.jsonl.gz': {
    '837ac2cd6599a2d60b0b2715': {
      Facilitator: '4bcfa203ed82bee8f8e5d1548c5de4c96da5e57b15322367f024a2b9cf5ff293',
      'Finance director': 'b2f2b50cc832655cc7ad7ef13f91fd471e9b802c82464f0279402c1664dcf480',
      'Plant manager': 'e351974e1befd2cb968bdd8122457420219f353e589b1dd3297470b0f3963282',
    },
    '3051eedb1accc6c9165f5c2d': {
      Facilitator: '2d2a25925e0b360f6de53ea932efa9578cba4676d5795ca90f3878910185a9c4',
      'Finance director': 'db05b9561d7de558a5ce72db62275c13e1c798d140b7543ffcb5c82649879c57',
      'Plant manager': '28bd71a54e22bc5150a2c9de0770ac42ce0a3b9452a5a18ecad6035810a87642',
    },
  },
};

const folder = temporaryFolder();
const settings = readSettings({ PARLEY_DATA: folder, PARLEY_RATE_LIMITS: 'off' });
const log = createLogger('silent');
const database = await openDatabase(settings, log, { create: true });
afterAll(async () => {
  await database.close();
  rmSync(folder, { recursive: true });
});

/** Runs a worker's tasks in this thread. */
const solver = {
  request: (task, input, { study }) =>
    tasks[task](input, { study: new OpenStudy(study.problem, study.analysis) }),
};

test.for(Object.keys(FINGERPRINTS))('every copy from %s keeps its fingerprint', async (name) => {
  const backup = gunzipSync(readFileSync(path.join(ROOT, 'test/fixtures', name)));
  await restore(database, backup.toString().trimEnd().split('\n'), true);
  const { records } = createServices({ settings, secret: 'secret', log, database, solver });

  const { negotiation, user } = database.prisma;
  const fingerprints = {};
  for (const { id, facilitatorId, members } of await negotiation.findMany({
    include: { members: true },
  })) {
    const ids = [facilitatorId, ...members.map(({ userId }) => userId)];
    fingerprints[id] = {};
    for (const member of await user.findMany({ where: { id: { in: ids } } })) {
      const record = await json((await records.export(member, id, 'json')).bytes);
      expect(fingerprintOf(record)).toBe(record.fingerprint);
      fingerprints[id][member.name] = record.fingerprint;
    }
  }
  expect(fingerprints).toEqual(FINGERPRINTS[name]);
});

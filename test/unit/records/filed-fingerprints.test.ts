// A record that somebody has filed must match a later export of it. Never change a fingerprint here.
// @module-tag slow
import { json } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { fingerprintOf } from '@/lib/records/record-file';
import { useRestoredServices } from '../../support/restored-services';

const forEveryMember = (fingerprint) =>
  Object.fromEntries(
    ['Facilitator', 'Head office manager', 'North manager', 'South manager'].map((name) => [
      name,
      fingerprint,
    ]),
  );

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
  // Deadlocks, amendments, own plans, a hand-over, a workshop with a counterpart, and names such as __proto__.
  'backup-v2-eventful.jsonl.gz': {
    ac4dd1cda36ac8edf003366e: {
      Auditor: 'a0ef7d3e42aed6d3e088ba1fe6ce26a16d513654f5b0e584d6a4e370c65b95ea',
      'Office manager': '433d8268676c9484803340fd5e82934618c4202b86080160c203379046674599',
      'Plant manager': '643d5286e7a66d17cbe02be6b14236a7fce2d6d3e4f501215344e48ff48bd56d',
      Facilitator: '0b57f96398dec286da6840da5db7ef4504f5ac5a44b375bd0a0e09a0902d1784',
    },
    '80689d71cab2d540e6fa8248': {
      Facilitator: '6e9b4bec5628c2308c4c157d4bbd739733cc53e973aeb601d3749943bdafae97',
      'Office manager': '6e9b4bec5628c2308c4c157d4bbd739733cc53e973aeb601d3749943bdafae97',
      'Plant manager': '362fa2daad94f381b25a7900dcc85a2a1c85679afed469378acd3d72a0fa99e3',
    },
    '0a1ebb7ddd98e40ad58b5f6a': {
      Facilitator: '84af7fc03e4dff0879fa007c6a6d2ae8f38b72028505160e9a474a0d67275700',
      'Office manager': '04bb7493282955b9e882f86680465477eba995636896cf8bf2b754341093cca9',
    },
    '24e3a1650dac6186fa723e4f': {
      Facilitator: 'ee7fcdad01b67626b0ae42cb145d9368bd4b41b81cf253331abd81119f8d26dd',
      'Office manager': 'ccb74ed1d629f64cf8f32b1b35fb1977109f6714f31dbe75c2e0978127e7fd5e',
    },
    '5345d5ad3ac80e707d00b1f6': {
      Facilitator: 'e2c3351035cd1121b297a0be858f91f7b1fefa7d8bb53ad8099a8a1a2a0bb02c',
      Ada: 'b12346d5c875e0c7a14733fd3c380cf57da6ab7177754cde2356989b196d9b85',
      Bo: '005086091dc40722fa9696f7f5fbb2cdc32aa2596aa27de60f0be4b506ffbb08',
    },
    '2505d9bf9e513c0d1172542d': {
      Facilitator: 'b7a3ffd084db8998aef16faaafc03b2b8f606d0afa96b0d46fc0e06bd3abb9ae',
      Cy: '71b44f14f2b6abdc505275b9a839d3f21eddfe6c458c5ab57408ba93f66d4e46',
    },
    d8cc031c38d08fe62f0adb35: {
      Facilitator: '13a4bd88145cafa2fcd6f8697afdb183bbe9014221acbc2428fe631fc0a0b86f',
    },
  },
  // Three parties, for whom Balanced was not yet leximin.
  'backup-v2-three-parties.jsonl.gz': {
    c548669a9fa834b91cbda86e: forEveryMember(
      '667fd87bcc19fa01245d2d2eb0b4f01853d31cae0b6eef2e2bb9713d25a69a36',
    ),
    '37ab59c005d39d5d16dc8d08': forEveryMember(
      '84d15661f08e2392114c69b380e6f3e3f15e50fb3557fa0d7c6e446e324b6f5e',
    ),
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

const restored = useRestoredServices();

test.for(Object.keys(FINGERPRINTS))('every copy from %s keeps its fingerprint', async (name) => {
  const { records, database } = await restored(name);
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

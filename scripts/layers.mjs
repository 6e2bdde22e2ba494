// Which folder may import which. ESLint enforces it, and docs/architecture.md draws it.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { root } from './steps.mjs';

/** What each folder of lib/ may import, besides lib/common. */
const LIB = {
  common: [],
  optimize: [],
  spreadsheet: [],
  store: [],
  language: [],
  problem: ['language', 'spreadsheet'],
  formats: ['problem', 'language', 'optimize', 'spreadsheet'],
  fgp: ['problem', 'formats', 'language', 'optimize'],
  auth: ['store'],
  'saved-problems': ['auth', 'store', 'problem'],
  negotiation: ['auth', 'store', 'fgp', 'problem', 'language', 'spreadsheet'],
  display: ['negotiation', 'fgp', 'problem'],
  mail: ['display', 'negotiation', 'auth', 'store', 'fgp'],
  lifecycle: ['workshop', 'records', 'saved-problems', 'negotiation', 'auth', 'store'],
  records: ['negotiation', 'auth', 'store', 'fgp', 'problem', 'spreadsheet'],
  verify: ['records', 'negotiation', 'fgp', 'problem', 'language', 'optimize'],
  workshop: ['negotiation', 'auth', 'store', 'fgp', 'problem', 'optimize', 'spreadsheet'],
};

/** All that lib/verify may import from the code that it checks: definitions, and searches for rivals. */
const SHARED_WITH_VERIFY = {
  fgp: [
    'types',
    'tolerances',
    'goal-analyses',
    'proposals/names',
    'analysis/analyse',
    'round/round',
    'advice/stackelberg',
  ],
  negotiation: ['types', 'storage/agreement-fingerprint'],
  records: ['record-file'],
};

/** The other features that each feature may import. */
const FEATURES = {
  room: ['advice', 'charts', 'working'],
  report: ['charts'],
  working: ['charts'],
  workshop: ['charts'],
};

/** These run anywhere: no database, sockets or React. */
export const PLAIN_LIBRARY = [
  'common',
  'optimize',
  'spreadsheet',
  'language',
  'problem',
  'formats',
  'fgp',
].map((folder) => `lib/${folder}`);

function foldersIn(parent) {
  const entries = readdirSync(path.join(root, parent), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

/** A folder that isn't listed may import none of its neighbours. */
function amongNeighbours(parent, allowed, everyones = []) {
  return foldersIn(parent).map((folder) => ({
    target: `${parent}/${folder}`,
    from: parent,
    except: [...new Set([folder, ...everyones, ...(allowed[folder] ?? [])])],
    message: `scripts/layers.mjs lists what ${parent}/${folder} may import.`,
  }));
}

export const FORBIDDEN_IMPORTS = [
  { target: 'lib', from: ['app', 'server'], message: 'lib/ is below app/ and server/.' },
  { target: 'server', from: 'app', message: 'server/ is below app/.' },
  {
    target: 'app/_features',
    from: 'app',
    except: ['_features', '_shared'],
    message: 'Routes import features, and never the other way.',
  },
  {
    target: 'app/_shared',
    from: 'app',
    except: ['_shared'],
    message: 'What is shared imports no feature and no route.',
  },
  {
    target: ['app', 'server', 'lib/*.ts', 'lib/!(optimize)/**'],
    from: 'lib/optimize',
    except: ['index.ts'],
    message: 'lib/optimize is entered through its index.ts.',
  },
  ...Object.entries(SHARED_WITH_VERIFY).map(([folder, files]) => ({
    target: 'lib/verify',
    from: `lib/${folder}`,
    except: files.map((file) => `${file}.ts`),
    message: 'lib/verify works out its own figures and rules. verify.ts says what it shares.',
  })),
  ...amongNeighbours('lib', LIB, ['common']),
  ...amongNeighbours('app/_features', FEATURES),
];

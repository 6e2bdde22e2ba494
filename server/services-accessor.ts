// Next bundles its own copy of every module it imports, so the one set of services travels on globalThis.
import type { Services } from './services';

const holder = globalThis as { parleyServices?: Services };

export function shareServices(services: Services): void {
  holder.parleyServices = services;
}

export function services(): Services {
  if (!holder.parleyServices)
    throw new Error('Parley’s pages run inside its own server. Start it with `parley serve`.');
  return holder.parleyServices;
}

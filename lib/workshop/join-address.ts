import { networkInterfaces } from 'node:os';
import type { JoinAddress } from './types';

export interface Listening {
  host: string;
  /** The origin that the facilitator is using, or the configured public one. */
  origin: string;
}

function isLoopback(host: string): boolean {
  return /^(127\.\d+\.\d+\.\d+|\[?::1\]?|(.+\.)?localhost)$/.test(host);
}

const isWildcard = (host: string): boolean => ['0.0.0.0', '::', '[::]'].includes(host);

/** Container and virtual-machine bridges are no use to a phone, so they come last. */
function networkAddresses(): string[] {
  const isVirtual = (name: string): number => Number(/^(docker|br-|veth|virbr|vmnet|vEthernet|utun|tun)/.test(name));
  return Object.entries(networkInterfaces())
    .sort(([a], [b]) => isVirtual(a) - isVirtual(b))
    .flatMap(([, addresses = []]) => addresses.filter(({ family, internal }) => family === 'IPv4' && !internal))
    .map(({ address }) => address);
}

/** An address that phones can reach: the facilitator's own, unless that only works on this machine. */
export function joinAddress({ host, origin }: Listening, code: string, addresses = networkAddresses): JoinAddress {
  const page = new URL(`/join?code=${code}`, origin);
  if (!isLoopback(page.hostname) && !isWildcard(page.hostname))
    return { url: page.href, loopbackOnly: false, alternatives: [] };
  const hosts = isLoopback(host) ? [] : isWildcard(host) ? addresses() : [host];
  const [url, ...alternatives] = hosts.map((hostname) => Object.assign(new URL(page), { hostname }).href);
  return { url: url ?? page.href, loopbackOnly: url === undefined, alternatives };
}

import type { Command } from 'commander';

export function addStackelbergVerb(_program: Command): void {}

import type { Command } from 'commander';

export function addConvertVerb(_program: Command): void {}

import type { Command } from 'commander';

export function addVerifyVerb(_program: Command): void {}

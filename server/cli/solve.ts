import type { Command } from 'commander';

export function addSolveVerbs(_program: Command): void {}

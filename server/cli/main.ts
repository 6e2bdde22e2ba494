#!/usr/bin/env node
import { runCommandLine } from './program';

await runCommandLine(process.argv.slice(2));

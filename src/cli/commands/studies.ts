import type { Command } from 'commander';

export function addStudies(_program: Command): void {}

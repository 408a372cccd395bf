#!/usr/bin/env -S node --v8-pool-size=0 --max-semi-space-size=4
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { findNode, handOver, YOUNG_FLAG } = require('./runtime.cjs');

const args = process.argv.slice(2);
const cli = join(__dirname, '..', '..', 'dist', args[0] === 'reduce' ? 'reduce.js' : 'cli.js');
if (!existsSync(cli)) {
  console.error('Halfspin is not built. Run "npm ci" in its folder.');
  process.exit(1);
}

const node = findNode();
// Started without the first line's flags, only a station runs long enough to be worth a second start.
const station = /^(open|serve|--db)/.test(args[0] ?? 'open');
if (node === process.execPath && (!station || process.execArgv.includes(YOUNG_FLAG))) {
  // Worker threads take the cache's place from the environment.
  const { directory } = require('node:module').enableCompileCache();
  if (directory) process.env.NODE_COMPILE_CACHE = directory;
  void import(pathToFileURL(cli).href);
} else {
  // A reduction fills many fresh arrays, and with huge pages Linux takes far fewer faults over them.
  if (args[0] === 'reduce') process.env.GLIBC_TUNABLES ??= 'glibc.malloc.hugetlb=1';
  handOver(node, [YOUNG_FLAG, __filename, ...args]);
}

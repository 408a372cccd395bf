// Behind `npm start`, `npm test` and `npm run bench`: installs what is missing, then runs the task.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findNode, handOver, YOUNG_FLAG } from '../launcher/runtime.cjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const [task, ...args] = process.argv.slice(2);

/** @param {string} command */
function run(command) {
  const { status } = spawnSync(command, { cwd: root, stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * The packages that a lock file lists.
 * @param {string} path
 * @returns {Record<string, { version?: string, optional?: boolean } | undefined>}
 */
const packagesOf = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});

// By versions, not by dates: a needless install would wreck a working copy at a range with no internet.
const installed = packagesOf(join(root, 'node_modules', '.package-lock.json'));
const lacking = Object.entries(packagesOf(join(root, 'package-lock.json'))).some(
  ([path, wanted]) =>
    path && (installed[path] ? installed[path].version !== wanted?.version : !wanted?.optional),
);
if (lacking) {
  console.error('Installing dependencies…');
  run('npm ci --include=dev --ignore-scripts --no-audit --loglevel=error');
}

const node = findNode();
process.env.PATH = [dirname(node), join(root, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
const stamp = join(root, 'dist', 'cache', 'built');
const builtMs = statSync(stamp, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = ['electron', 'native', 'renderer', 'resources'].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
);
// A restart in the middle of a flight must not wait for a build.
if (
  task !== 'start' ||
  lacking ||
  ['package.json', ...sources].some((file) => statSync(join(root, file)).mtimeMs > builtMs)
) {
  run('node electron/tooling/build.ts');
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, '');
}

/** @type {Record<string, string>} */
const scripts = {
  start: 'electron/launcher/halfspin.cjs',
  test: 'electron/tooling/check.ts',
  bench: 'e2e/bench/run.ts',
};
handOver(node, [...(task === 'start' ? [YOUNG_FLAG] : []), join(root, scripts[task]), ...args]);

// Copies of Halfspin as users install them, made outside the checkout so that its dist/ is left alone.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { packageRoot } from '../../electron/core/paths.ts';
import { apiOf } from './halfspin.ts';
import { scratchDir } from './scratch.ts';

/** The user's own shell: the host's Node and npm, and nothing of this checkout's. */
export const hostEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache))|NODE_ENV|path$)/i.test(name),
    ),
  ),
  PATH: (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

export const runIn = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, env: hostEnv, encoding: 'utf8', stdio: 'pipe' });

/** A git repository of the checkout's present files. */
export function copyOfSource() {
  const folder = scratchDir();
  for (const file of runIn(packageRoot, 'git', 'ls-files', '-z', '-co', '--exclude-standard').split('\0')) {
    if (file && existsSync(join(packageRoot, file))) cpSync(join(packageRoot, file), join(folder, file));
  }
  runIn(folder, 'git', 'init', '-q');
  runIn(folder, 'git', 'add', '-A');
  runIn(
    folder,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.org',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-qm',
    'Copy',
  );
  return folder;
}

/** Runs `npm pack`, which builds, in a copy that borrows the checkout's libraries. */
export function packTarball() {
  const folder = copyOfSource();
  symlinkSync(join(packageRoot, 'node_modules'), join(folder, 'node_modules'));
  cpSync(join(packageRoot, 'LICENSE'), join(folder, 'dist', 'cache', 'left-by-a-test'));
  return join(folder, runIn(folder, 'npm', 'pack', '--silent').trim().split('\n').at(-1)!);
}

/** Installs a tarball or a git URL in an empty folder. */
export function install(source: string) {
  const folder = scratchDir();
  writeFileSync(join(folder, 'package.json'), '{}');
  runIn(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error', source);
  return { folder, command: join(folder, 'node_modules', '.bin', 'halfspin') };
}

/** Starts a program that prints a station's link. */
export async function startProgram(command: string, args: string[], env = {}) {
  const child = spawn(command, args, { cwd: scratchDir(), env: { ...hostEnv, ...env } });
  const exited = once(child, 'close').then(([code]) => code);
  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => {
        const [link] = /http:\S+token=[\w-]+(?=["\n])/.exec((output += data)) ?? [];
        if (link) resolve(link);
      });
    }
    void exited.then(() => reject(new Error(`It ended without a link:\n${output}`)));
  });
  const stop = () => (child.kill('SIGTERM'), exited);
  return { url, pid: child.pid, call: apiOf(url), output: () => output, stop };
}

/** Flies the demo at speed, and returns the stored flight. */
export async function flyDemo(call: ReturnType<typeof apiOf>) {
  const { flightId } = await call('live.fly', { speed: 100 });
  while ((await call('live.status')).recording) await new Promise((resolve) => setTimeout(resolve, 100));
  return (await call('flights.get', { flightId })).flight;
}

/** The first page and every file that it names. */
export async function fetchFirstPage(url: string) {
  const { origin, searchParams } = new URL(url);
  const get = async (path: string) => {
    const response = await fetch(origin + path, {
      headers: { authorization: `Bearer ${searchParams.get('token')}` },
    });
    if (!response.ok) throw new Error(`${path}: ${response.status}`);
    return response.text();
  };
  const paths = (await get('/')).match(/\/assets\/[\w.-]+/g) ?? [];
  for (const path of paths) await get(path);
  return paths;
}

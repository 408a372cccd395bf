// Builds the real app.asar round an empty stand-in for Electron. That checks the payload, not the desktop app.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractAll, listPackage } from '@electron/asar';
import { beforeAll, describe, expect, test } from 'vitest';
import { packageRoot } from '../electron/core/paths.ts';
import { openDatabase } from '../electron/store/database.ts';
import { listFlights } from '../electron/store/flights.ts';
import configuration from '../electron/tooling/electron-builder.ts';
import { fetchFirstPage, flyDemo, startProgram } from './support/installed.ts';
import { scratchDir } from './support/scratch.ts';

test('each system has an installer, the icon and the file associations', () => {
  for (const system of ['linux', 'mac', 'win'])
    expect(configuration[system].target.length).toBeGreaterThan(0);
  expect(configuration.fileAssociations.map(({ ext }) => ext)).toEqual(['halfspin', 'ch10', 'c10']);
  const png = readFileSync(join(packageRoot, configuration.icon));
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1024, 1024]);
});

/** All that electron-builder reads of the binary: the mark, version and length of its fuses. */
const FUSES = `dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09${'1'.repeat(9)}`;

describe.skipIf(process.platform !== 'linux')('the built asar', () => {
  let resources: string;
  let entries: string[];

  beforeAll(() => {
    const [standIn, output] = [scratchDir(), scratchDir()];
    writeFileSync(join(standIn, 'electron'), FUSES);
    // electron-builder checks the whole configuration, for all systems, against its schema.
    const flags = [
      '--linux',
      '--x64',
      '--dir',
      `-c.electronDist=${standIn}`,
      `-c.directories.output=${output}`,
    ];
    const command = [
      'node_modules/electron-builder/cli.js',
      '--config',
      'electron/tooling/electron-builder.ts',
    ];
    execFileSync(process.execPath, [...command, ...flags], {
      cwd: packageRoot,
      env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
    });
    resources = join(output, 'linux-unpacked', 'resources');
    const archive = join(resources, 'app.asar');
    entries = listPackage(archive, { isPack: false });
    // Plain Node cannot read an archive, so a folder of the same name takes its place.
    extractAll(archive, `${archive}.folder`);
    renameSync(archive, `${archive}.packed`);
    renameSync(`${archive}.folder`, archive);
  });

  test('holds the licences, and no caches, sources or second Node', () => {
    expect(entries).toEqual(
      expect.arrayContaining(['/LICENSE', '/dist/notices/station.txt', '/dist/notices/renderer.txt']),
    );
    expect(
      entries.filter((entry) =>
        /^\/(dist\/cache|electron|e2e|node_modules\/(node-(linux|win|darwin|bin)|electron))/.test(entry),
      ),
    ).toEqual([]);
  });

  test('its main script starts the station, which flies the demo, and SIGTERM ends a recording cleanly', async () => {
    const app = join(resources, 'app.asar');
    const main = join(app, JSON.parse(readFileSync(join(app, 'package.json'), 'utf8')).main);
    const home = scratchDir();
    const standIn = join(import.meta.dirname, 'support', 'electron-stand-in.ts');
    const shell = await startProgram(process.execPath, ['--import', standIn, main], {
      XDG_CONFIG_HOME: home,
    });
    try {
      expect(await fetchFirstPage(shell.url)).not.toEqual([]);
      const { id } = await flyDemo(shell.call);
      // On a worker thread, from outside the archive.
      expect((await shell.call('files.export', { flightId: id, format: 'report' })).url).toMatch(
        /report\.html$/,
      );
      await shell.call('live.fly');
      await expect
        .poll(shell.output, { timeout: 30_000 })
        .toContain('powerSaveBlocker.start ["prevent-display-sleep"]');
      // Two copies of SQLite in one process do not see each other's locks, and corrupt the database.
      const loaded = readFileSync(`/proc/${shell.pid}/maps`, 'utf8').match(/\/.*better-sqlite3.*\.node$/gm);
      expect([...new Set(loaded)]).toEqual([expect.stringContaining('app.asar.unpacked')]);
    } finally {
      expect(await shell.stop()).toBe(0);
    }
    expect(shell.output()).toContain(`app.setPath ${JSON.stringify(['userData', join(home, 'Halfspin')])}`);
    expect(shell.output()).toContain('"sandbox":true,"contextIsolation":true,"nodeIntegration":false');
    const path = join(home, 'Halfspin', 'halfspin.db');
    expect(existsSync(`${path}-wal`)).toBe(false);
    const db = openDatabase(path, { mustExist: true });
    expect(listFlights(db).map(({ state, bytes }) => [state, bytes > 0])).toEqual([
      ['complete', true],
      ['complete', true],
    ]);
    db.close();
  });
});

// For `node --import`: answers `import 'electron'` with objects that only print how they are called.
// It lets the packed shell start its station without Electron's binary. It shows nothing about Electron itself.
import { registerHooks } from 'node:module';

const ANSWERS = {
  'app.requestSingleInstanceLock': true,
  'app.whenReady': Promise.resolve(),
  'window.loadURL': Promise.resolve(),
};

function standIn(path: string) {
  const called = (args: unknown[]) => {
    console.log(`${path} ${JSON.stringify(args)}`);
    if (path === 'app.exit') process.exit(args[0] as number);
    return ANSWERS[path] ?? standIn(path === 'BrowserWindow' ? 'window' : path);
  };
  return new Proxy(function () {}, {
    get: (_, name) => (name === 'toJSON' ? () => path : standIn(`${path}.${String(name)}`)),
    apply: (_target, _this, args) => called(args),
    construct: (_, args) => called(args),
  });
}

const NAMES = ['app', 'BrowserWindow', 'dialog', 'Menu', 'powerMonitor', 'powerSaveBlocker', 'session'];
Object.assign(globalThis, {
  electronStandIn: Object.fromEntries(NAMES.map((name) => [name, standIn(name)])),
});

const url = `data:text/javascript,export const { ${NAMES.join()} } = globalThis.electronStandIn;`;
registerHooks({
  resolve: (specifier, context, next) =>
    specifier === 'electron' ? { url, shortCircuit: true } : next(specifier, context),
});

// Electron loads a native module that is named inside the archive from its unpacked copy, which the workers use too.
const { dlopen } = process;
process.dlopen = (module, path, ...flags) =>
  dlopen(module, path.replace('/app.asar/', '/app.asar.unpacked/'), ...flags);

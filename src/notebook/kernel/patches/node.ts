// All that the kernel changes in Node, or takes from its private parts.
// test/system/kernel-patches.test.ts watches each.
import Module from 'node:module';
import { StringDecoder } from 'node:string_decoder';
import { inSourceLines } from '../../../external/user-frames';

type Compilable = NodeJS.Module & { _compile(code: string, file: string): void };
type Resolver = (request: string, ...rest: unknown[]) => string;

const STACK_DEPTH = 60;

/** What a cell prints belongs among its outputs, and not in the log of the Jupyter server. */
export function redirectOutput(write: (name: 'stdout' | 'stderr', text: string) => void, clear: () => void): void {
  for (const name of ['stdout', 'stderr'] as const) {
    const decoder = new StringDecoder();
    process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      write(name, typeof chunk === 'string' ? chunk : decoder.write(Buffer.from(chunk)));
      const callback = rest.at(-1);
      if (typeof callback === 'function') process.nextTick(callback);
      return true;
    };
  }
  console.clear = clear;
}

/** A stack should name the lines that the user wrote, and reach them from deep inside a library. */
export function traceToSources(): void {
  const plain = Error.prepareStackTrace ?? ((error, sites) => [error, ...sites].join('\n    at '));
  Error.prepareStackTrace = (error, sites) => inSourceLines(plain(error, sites));
  Error.stackTraceLimit = STACK_DEPTH;
}

/** Node's `require` reads no TypeScript, and no `import` in a `.js` file. `isOwn` tells which of those to compile. */
export function compileOnRequire(compile: (file: string) => string, isOwn: (file: string) => boolean): void {
  const load = (module: NodeJS.Module, file: string): void => (module as Compilable)._compile(compile(file), file);
  const loadPlain = require.extensions['.js'];
  require.extensions['.js'] = (module, file) => (isOwn(file) ? load : loadPlain)(module, file);
  require.extensions['.ts'] = require.extensions['.tsx'] = load;
}

/** To TypeScript, './problem.js' may mean problem.ts. */
export function resolveAsTypeScript(): void {
  const loader = Module as unknown as { _resolveFilename: Resolver };
  const resolvePlain = loader._resolveFilename.bind(Module);
  loader._resolveFilename = (request, ...rest) => {
    try {
      return resolvePlain(request, ...rest);
    } catch (error) {
      if (!/^\..*\.js$/.test(request)) throw error;
      return resolvePlain(request.slice(0, -'.js'.length), ...rest);
    }
  };
}

/** Node exits if a timer's callback vanishes without returning, unless it has been through an uncaught exception. */
export function forgetOpenCallbacks(): void {
  process.setUncaughtExceptionCaptureCallback(() => {});
  Reflect.get(process, '_fatalException')(new Error('Interrupted'));
  process.setUncaughtExceptionCaptureCallback(null);
}

/** A cell's `process.on('SIGINT')` would take the signal from the thread. Such listeners are called by us instead. */
export function keepSignalFromListeners(): void {
  const events: NodeJS.EventEmitter = process;
  for (const onNewListener of events.listeners('newListener') as ((...args: unknown[]) => void)[]) {
    events.off('newListener', onNewListener);
    events.on('newListener', (event, listener) => event === 'SIGINT' || onNewListener(event, listener));
  }
}

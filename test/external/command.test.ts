// The programs here are Node scripts. test/system/simulator.test.ts has Python ones, and the signals.
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { command } from '../../src/external/command';
import { readAnswer } from '../../src/external/command-answer';
import { defineProblem } from '../../src/problems/define';
import { optimize } from '../../src/run/optimize';
import fc from 'fast-check';

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'mopso command ')));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(join(folder, 'plain.py'), '');

const SHAPE = {
  variables: [
    { name: 'größe', min: 0, max: 1 },
    { name: 'wood', type: 'choice', choices: ['oak', 'ash'] },
  ],
  objectives: [{ name: 'cost' }, { name: 'mass' }],
};
const READ = `const text = fs.readFileSync(0, 'latin1'); const { x, variables } = JSON.parse(text);`;
const node = (script, args = [], options = {}) => command([process.execPath, '-e', script, ...args], options);
const attempt = (evaluate) => defineProblem({ ...SHAPE, evaluate }).evaluate([0.25, 'oak']);

describe('an answer', () => {
  const names = { objectives: SHAPE.objectives, constraints: [{ name: 'stress' }] };
  const read = (text) => readAnswer(Buffer.from(text), names);
  const LISTS = '{"objectives": [1, 2], "constraints": [-3]}';

  test.each([
    LISTS,
    '{"constraints": {"stress": -3}, "objectives": {"mass": 2, "cost": 1}, "note": "} \\" NaN [\\\\"}',
    '{"mass": 2, "stress": -3, "cost": 1, "seconds": 9}',
    '{"mass": 2, "cost": 1, "constraints": [-3]}',
    `meshing "a {\n{"objectives": [8, 9], "constraints": [0]}\n50%\r  ${LISTS}\r\n\r\n`,
    `log\n${JSON.stringify(JSON.parse(LISTS), null, 2)}\n`,
    `\ufeff${LISTS}`,
    Buffer.from(`\ufeff${LISTS}\r\n`, 'utf16le'),
    Buffer.from(`20 °C\n${LISTS}`, 'latin1'),
  ])('is read from %j', (text) => {
    expect(read(text)).toEqual({ objectives: [1, 2], constraints: [-3] });
  });

  test("keeps Python's NaN and Infinity, and takes null for NaN", () => {
    expect(read('{"objectives": [NaN, Infinity], "constraints": [-Infinity]}')).toEqual({
      objectives: [NaN, Infinity],
      constraints: [-Infinity],
    });
    expect(read('{"cost": null, "mass": 0, "stress": 0}').objectives).toEqual([NaN, 0]);
  });

  test('is found after any log, whatever else it holds', () => {
    const log = fc.string({ unit: fc.constantFrom(...'{}[]"\\\n, 1') });
    fc.assert(
      fc.property(log, log, fc.nat(2), (before, note, indent) => {
        const text = `${before}\n${JSON.stringify({ note, ...JSON.parse(LISTS) }, null, indent)}`;
        expect(read(text)).toEqual({ objectives: [1, 2], constraints: [-3] });
      }),
    );
  });

  test.each([
    [' \n', 'printed no answer'],
    [`${LISTS}\ndone`, 'ended it with "done"'],
    ['residuals [1, 2]', 'starts on a new line'],
    ['{"objectives": [1, 2]', 'must end its output with JSON'],
    ["{'objectives': [1, 2]}", 'must end its output with JSON'],
    ['{"objective": [1, 2]}', 'must answer with { "objectives"'],
    ['[1, 2]', 'must give 1 value for the constraints ["stress"], got 0'],
    ['{"objectives": [1, 2, 3]}', 'must give 2 values'],
    ['{"cost": 1, "mas": 2}', 'no value for "mass", only for ["cost", "mas"]'],
    ['{"objectives": [1, "2"]}', 'a number for "mass", got "2"'],
    ['{"objectives": [1, 2], "constraints": 0}', 'as a list or by name'],
    ['{"objectives": [1, 2], "constraints": {"stress": 0, "sag": 1}}', '"sag", which the problem does not list'],
  ])('%j is refused', (text, hint) => {
    expect(() => read(text)).toThrow(hint);
  });
});

describe('a command', () => {
  test('gets the point as a list and by name, and its arguments, folder and environment untouched', async () => {
    const script = `${READ} console.error(JSON.stringify([x, variables, process.argv[1], process.cwd(),
      process.env.MESH, 'PATH' in process.env])); process.exitCode = 1`;
    const options = { cwd: pathToFileURL(folder), env: { MESH: 'fine', PATH: undefined } };
    const seen = [[0.25, 'oak'], { größe: 0.25, wood: 'oak' }, '$HOME; "a" *', folder, 'fine', false];
    await expect(attempt(node(script, ['$HOME; "a" *'], options))).rejects.toThrow(JSON.stringify(seen));
  });

  test('gives the run that the same function gives', async () => {
    const formula = ([size, wood]) => {
      if (size > 0.7) throw new Error('diverged');
      return [size, 1 - size + (wood === 'oak' ? 1 : 0)];
    };
    const settings = { populationSize: 6, evaluations: 12, concurrency: 3 };
    const evaluate = node(`${READ} console.log(JSON.stringify((${formula})(x)))`);
    const external = await optimize(defineProblem({ ...SHAPE, evaluate }), settings);
    const { variables, objectives, failures } = await optimize(
      defineProblem({ ...SHAPE, evaluate: formula }),
      settings,
    );
    expect(external).toMatchObject({ variables, objectives, failures });
    expect(failures).toBeGreaterThan(0);
  });

  test.each([
    [
      `console.log('[1, 2]'); console.error('x\\n'.repeat(9000) + 'why'); process.exitCode = 3`,
      /code 3.*:(\nx){5}\nwhy$/,
    ],
    [
      `fs.writeSync(2, 'why'); process.kill(process.pid, 'SIGKILL')`,
      process.platform === 'win32' ? /exited with code 1.*\nwhy$/ : /killed by SIGKILL.*\nwhy$/,
    ],
    [`console.error('why'); console.log('oops')`, /"oops".*\nwhy$/],
    [`setInterval(() => process.stdout.write('x'.repeat(1e6)), 1)`, /more than 16 MB/],
  ])('%s fails with its cause', async (script, cause) => {
    await expect(attempt(node(script))).rejects.toThrow(cause);
  });

  test('that hangs fails with the time limit and its last words', async () => {
    const evaluate = node(`console.error('meshing'); setInterval(() => {}, 1000)`);
    const run = optimize(defineProblem({ ...SHAPE, evaluate }), { evaluations: 2, concurrency: 2, timeout: 2 });
    await expect(run).rejects.toThrow(/2 s[^]*\nmeshing/);
  });

  test('need not read its input', async () => {
    const variables = Array.from({ length: 1000 }, (_, i) => ({ name: `${'v'.repeat(1000)}${i}`, min: 0, max: 1 }));
    const problem = defineProblem({ ...SHAPE, variables, evaluate: node(`console.log('[1, 2]')`) });
    expect(await problem.evaluate(variables.map(() => 0))).toEqual([1, 2]);
  });

  test.each([
    ['python3 simulate.py', {}, 'command(["python3", "simulate.py"])'],
    [['python3 simulate.py'], {}, 'an item of its own'],
    [[], {}, 'at least 1 item'],
    [['node', 3], {}, 'command[1] must be text'],
    [['no-such-simulator'], {}, 'no such program on the PATH'],
    [['./missing'], { cwd: folder }, `no file ${join(folder, 'missing')}`],
    [['./plain.py'], { cwd: folder }, 'not executable'],
    [['plain.py'], { cwd: folder }, '["python3", "plain.py"]'],
    [['node'], { cwd: join(folder, 'missing') }, 'cwd must be a folder'],
    [['node'], { env: { THREADS: 1 } }, 'env.THREADS must be text'],
    [['node'], { cdw: '.' }, 'did you mean "cwd"'],
  ])('%j with %j is refused at once', (given, options, hint) => {
    expect(() => command(given, options)).toThrow(hint);
  });
});

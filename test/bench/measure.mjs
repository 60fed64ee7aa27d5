// A child process that times one piece of work and prints JSON, so that each has its own memory and a cold start.
// measure.mjs '{ "problem", "size", "settings", "repeats" }'
// In the settings, `example` names an algorithm that is written out in the manual.
import { exampleAlgorithm } from './examples.mjs';

const importStarted = performance.now();
const library = await import('../../dist/index.js');
const importSeconds = (performance.now() - importStarted) / 1000;

const { problem, size, settings, repeats } = JSON.parse(process.argv[2]);
const { benchmark, optimize } = library;
const { example, ...options } = settings;
if (example) options.algorithm = await exampleAlgorithm(example, library);
const seconds = [];
for (let seed = 1; seed <= repeats; seed++) {
  const before = process.cpuUsage();
  await optimize(benchmark(problem, size), { ...options, seed });
  const { user, system } = process.cpuUsage(before);
  seconds.push((user + system) / 1e6);
}
console.log(JSON.stringify({ seconds, importSeconds, megabytes: process.resourceUsage().maxRSS / 1024 }));

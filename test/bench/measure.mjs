// A child process that times one piece of work and prints JSON, so that each has its own memory and a cold start.
// measure.mjs '{ "problem", "size", "settings", "repeats" }'
const importStarted = performance.now();
const { benchmark, optimize } = await import('../../dist/index.js');
const importSeconds = (performance.now() - importStarted) / 1000;

const { problem, size, settings, repeats } = JSON.parse(process.argv[2]);
const seconds = [];
for (let seed = 1; seed <= repeats; seed++) {
  const before = process.cpuUsage();
  await optimize(benchmark(problem, size), { ...settings, seed });
  const { user, system } = process.cpuUsage(before);
  seconds.push((user + system) / 1e6);
}
console.log(JSON.stringify({ seconds, importSeconds, megabytes: process.resourceUsage().maxRSS / 1024 }));

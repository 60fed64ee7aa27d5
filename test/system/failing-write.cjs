// Preloaded into a command: its write number FAILING_WRITE gets half-way, and then finds the disk full.
const fs = module.require('node:fs');

let writes = 0;
let isInside = false;
for (const name of ['writeFileSync', 'appendFileSync', 'copyFileSync']) {
  const plain = fs[name];
  fs[name] = (...args) => {
    if (isInside) return plain(...args);
    isInside = true;
    try {
      if (++writes !== Number(process.env.FAILING_WRITE)) return plain(...args);
      const [target, content] = name === 'copyFileSync' ? [args[1], fs.readFileSync(args[0])] : args;
      fs[name === 'appendFileSync' ? name : 'writeFileSync'](target, content.slice(0, content.length >> 1));
      fs.writeSync(2, 'A write has failed.\n');
      throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC', syscall: 'write' });
    } finally {
      isInside = false;
    }
  };
}

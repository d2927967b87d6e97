const { existsSync, readFileSync, writeSync } = require('node:fs');

/** On Linux `maxRSS` starts from the parent's size, so the kernel's own figure is used where there is one. */
function peakKib() {
  if (!existsSync('/proc/self/status')) return process.resourceUsage().maxRSS;
  return /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
}

process.on('exit', () => writeSync(2, `peak-kib ${peakKib()}\n`));

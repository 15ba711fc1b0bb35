// Prints the peak memory in kB. On Linux maxRSS also counts the parent's at the time of the fork, so ask the kernel.
const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const STATUS = '/proc/self/status';

process.on('exit', () =>
  console.log(
    existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1] : process.resourceUsage().maxRSS,
  ),
);

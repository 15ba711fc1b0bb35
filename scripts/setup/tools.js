// Makes sure that each named tool is there: finds it, else installs it, else says what to install and fails.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findProgram } from './find-program.js';
import { findChromium, findFfmpeg, findFirefox, findWebKitDriver, findXvfb } from './programs.js';

const run = (program, args, timeout) =>
  spawnSync(program, args, { stdio: 'inherit', timeout, env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } })
    .status === 0;

const onPath = (program, debian) => ({
  find: () => findProgram('', [program]),
  debian: [debian],
  elsewhere: `put ${program} on PATH`,
});

const TOOLS = {
  chromium: {
    find: findChromium,
    download: () =>
      run(
        process.execPath,
        [
          'node_modules/playwright/cli.js',
          'install',
          ...(process.getuid?.() === 0 ? ['--with-deps'] : []),
          '--no-shell',
          'chromium',
        ],
        300_000,
      ),
    debian: ['chromium', 'chromium-headless-shell'],
    elsewhere: 'run "npx playwright install --with-deps chromium", or set CHROMIUM_PATH',
  },
  ffmpeg: {
    find: findFfmpeg,
    debian: ['ffmpeg'],
    elsewhere: 'run "brew install ffmpeg" or "winget install ffmpeg", or set FFMPEG_PATH',
  },
  firefox: { find: findFirefox, debian: ['firefox-esr'], elsewhere: 'install Firefox and set FIREFOX_PATH' },
  webkit: {
    find: () => findWebKitDriver() && findXvfb(),
    debian: ['webkit2gtk-driver', 'xvfb'],
    elsewhere: 'install WebKitGTK and Xvfb, and set WEBKIT_DRIVER_PATH and XVFB_PATH',
  },
  openssl: { find: () => findProgram('OPENSSL_PATH', ['openssl']), debian: ['openssl'], elsewhere: 'set OPENSSL_PATH' },
  nginx: onPath('nginx', 'nginx-light'),
  h2o: onPath('h2o', 'h2o'),
  socat: onPath('socat', 'socat'),
  ip: onPath('ip', 'iproute2'),
  heif: onPath('heif-convert', 'libheif-examples'),
  exiftool: onPath('exiftool', 'libimage-exiftool-perl'),
  ssimulacra: onPath('ssimulacra_main', 'libjxl-devtools'),
  photos: {
    find: () => process.env.BENCH_PHOTOS || existsSync('/usr/share/doc/lomiri-wallpapers-16.04'),
    debian: ['lomiri-wallpapers-16.04'],
    elsewhere: 'set BENCH_PHOTOS to a folder of camera JPEGs',
  },
};

const canUseApt = process.getuid?.() === 0 && findProgram('APT_GET_PATH', ['apt-get']);

const findMissing = () => process.argv.slice(2).filter((name) => !TOOLS[name].find());

for (const name of findMissing()) {
  if (TOOLS[name].download?.() === false) console.log(`The download of ${name} failed.`);
}

const packages = findMissing().flatMap((name) => TOOLS[name].debian);
if (canUseApt && packages.length > 0) {
  run(canUseApt, ['update', '-qq']);
  run(canUseApt, ['install', '-y', '-qq', ...packages]);
}

for (const name of findMissing()) {
  const { debian, elsewhere } = TOOLS[name];
  console.error(
    `${name} is missing. On Debian run "sudo apt-get install ${debian.join(' ')}". Elsewhere ${elsewhere}.`,
  );
  process.exitCode = 1;
}

import { chromium } from '@playwright/test';
import { findProgram, isExecutable } from './find-program.js';

const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

export const findChromium = () =>
  findProgram('CHROMIUM_PATH', ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']) ??
  [chromium.executablePath(), MAC_CHROME].find(isExecutable);
export const findFirefox = () => findProgram('FIREFOX_PATH', ['firefox-esr', 'firefox']);
export const findWebKitDriver = () => findProgram('WEBKIT_DRIVER_PATH', ['WebKitWebDriver']);
export const findXvfb = () => findProgram('XVFB_PATH', ['Xvfb']);
export const findFfmpeg = () => findProgram('FFMPEG_PATH', ['ffmpeg']);

export const chromiumLaunchOptions = (args = []) => ({
  executablePath: findChromium(),
  args: ['--disable-quic', '--disable-background-networking', '--disable-component-update', ...args],
});

/** Chromium without its user interface opens a page in two thirds of the time. The whole browser will do too. */
export const headlessShellLaunchOptions = (args) => ({
  ...chromiumLaunchOptions(args),
  executablePath: findProgram('CHROMIUM_PATH', ['chromium-headless-shell']) ?? findChromium(),
});

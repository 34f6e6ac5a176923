import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, firefox } from 'playwright-core';

/** This is how long one step in a browser may take. It is long, so that a busy machine does not reach it. */
export const STEP = 120_000;

function programPath(variable, names) {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const path = process.env[variable] ?? onPath.find(existsSync);
  if (!path) throw new Error(`These tests need ${names[0]}: install it, or set ${variable} to its path.`);
  return path;
}

/**
 * Starts a stock Firefox, which cannot look up any host name. It is driven through WebDriver BiDi. That is why
 * playwright-core is pinned: from 1.65 on it sends `emulation.setMediaFeaturesOverride`, which Firefox ESR 153 lacks.
 */
export function launchFirefox(downloadsPath) {
  return firefox.launch({
    channel: 'moz-firefox',
    executablePath: programPath('FIREFOX', ['firefox-esr', 'firefox']),
    firefoxUserPrefs: { 'network.dns.disabled': true },
    downloadsPath,
  });
}

/** Starts Chromium, which can reach only this machine. */
export function launchBrowser() {
  const executablePath = programPath('CHROMIUM', ['chromium', 'chromium-browser', 'google-chrome']);
  const quiet = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map(
    (feature) => `--disable-${feature}`,
  );
  return chromium.launch({
    executablePath,
    args: [...quiet, '--no-first-run', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

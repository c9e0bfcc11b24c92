import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

function find(variable, names) {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const path = process.env[variable] ?? candidates.find((each) => existsSync(each));
  if (!path) throw new Error(`No ${names[0]} is on PATH. Install it, or set ${variable} to its path.`);
  return path;
}

/** WebGL 2 and WebGPU on Chromium's own software device. */
export const SOFTWARE_GPU = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--enable-unsafe-webgpu',
  '--use-webgpu-adapter=swiftshader',
];

export function launchChromium(flags = ['--disable-gpu']) {
  const executablePath = find('CHROMIUM', ['chromium', 'chromium-browser', 'google-chrome']);
  return chromium.launch({ executablePath, args: [...flags, '--disable-quic'] });
}

/** Playwright drives only its own build of Firefox, so this one just opens the page. Returns what closes it. */
export function openInFirefox(url) {
  const profile = mkdtempSync(join(tmpdir(), 'fast-interp-'));
  // Loopback bypasses a proxy, so with the test's server as one, Firefox's own requests go nowhere else.
  const { hostname, port } = new URL(url);
  const preferences = {
    'network.proxy.type': 1,
    'network.proxy.http': hostname,
    'network.proxy.http_port': Number(port),
    'network.proxy.ssl': hostname,
    'network.proxy.ssl_port': Number(port),
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
    'network.dns.disabled': true,
    'network.connectivity-service.enabled': false,
    'network.captive-portal-service.enabled': false,
  };
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`);
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  const flags = ['--headless', '--no-remote', '--profile', profile, url];
  const firefox = spawn(find('FIREFOX', ['firefox', 'firefox-esr']), flags, { stdio: 'ignore' });
  const exited = once(firefox, 'exit');
  return async () => {
    firefox.kill();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  };
}

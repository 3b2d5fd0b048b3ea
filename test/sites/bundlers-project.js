// Projects that depend on the built package, and on frameworks at pinned versions.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { npmInstall, project } from './install.js';

export const LIT = 'lit@3.3.3';

export const installFrameworks = () =>
  npmInstall(
    LIT,
    'vite@6.4.6',
    ...['react@19.3.1', 'react-dom@19.3.1', 'react-router@7.18.8', '@types/react@19.3.4'],
    ...['vue@3.5.48', 'vue-router@4.6.5', '@vitejs/plugin-vue@5.2.4', 'vue-tsc@3.4.3'],
    ...['preact@11.3.0', 'typescript@6.0.3'],
  );

/** A project that has the built package among its dependencies. */
export function projectWithKit(t, installed, files) {
  const root = project(t, installed, { 'package.json': '{ "type": "module" }', ...files });
  for (const name of ['package.json', 'dist'])
    cpSync(name, join(root, 'node_modules/simia', name), { recursive: true });
  return root;
}

import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of the built kit, which holds the bundled command too. */
export const KIT_FOLDER = dirname(fileURLToPath(import.meta.url));

const SIMIA_BODY = `    <simia-runner><pre>for a in 1..4 { log(a) }</pre></simia-runner>
    <simia-repl></simia-repl>`;

const GO_BODY = `    <!-- A program that reads standard input. For one that uses the DOM, use simia-runner. -->
    <simia-repl data-href="main.wasm"></simia-repl>`;

export function starterPage(forGo: boolean): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="color-scheme" content="light dark">
    <title>Live code</title>
    <script src="simia/simia.js" defer></script>
    <style>body { max-width: 44rem; margin: 2rem auto; padding: 0 1rem; font-family: system-ui, sans-serif }</style>
  </head>
  <body>
    <h1>Live code</h1>
${forGo ? GO_BODY : SIMIA_BODY}
  </body>
</html>
`;
}

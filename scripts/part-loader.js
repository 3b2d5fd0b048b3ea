/* exported define */
// The head of simia.js: a loader for the AMD parts that rollup writes. Parts arrive as classic
// scripts because `import()` needs CORS headers from another origin, and never retries a failure.

// A module has no current script, but its address is in any stack trace.
const tag = document.currentScript;
const uri = tag?.src || /\w+:\/\/\S+?(?=:\d+:\d+)/.exec(new Error().stack)[0];
const parts = {};
let policy;

function trusted(url) {
  try {
    policy ??= window.trustedTypes?.createPolicy('simia', { createScriptURL: (own) => own });
  } catch {
    // The page lists its policies; it may have a default one.
  }
  return policy?.createScriptURL(url) ?? url;
}

function instantiate(names, factory, loaded, exports = {}) {
  const special = { require, exports, module: { uri } };
  factory(...names.map((name, i) => special[name] ?? loaded[i]));
  return exports;
}

function fetchPart(name) {
  const url = new URL(`${name}.js`, uri).href;
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.define = (...definition) => resolve(definition);
    script.onload = script.onerror = () => {
      script.remove();
      reject(new Error(`Could not load ${url}. Check the connection, and try again.`));
    };
    script.nonce = tag?.nonce ?? '';
    script.src = trusted(url);
    document.head.append(script);
  });
}

function load(name) {
  if (name[0] !== '.') return undefined;
  return (parts[name] ??= fetchPart(name)
    .then(async (definition) => {
      const factory = definition.pop();
      const [names = []] = definition;
      return instantiate(names, factory, await Promise.all(names.map(load)));
    })
    .catch((error) => {
      delete parts[name];
      throw error;
    }));
}

async function require(...names) {
  return (await Promise.all(names.map(load)))[0];
}

function define(names, factory) {
  instantiate(names, factory, [], (parts['./simia'] = {}));
}

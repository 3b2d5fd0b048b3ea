// What both pages of every site hold. checks.js finds the elements by these ids.

/** Has what Markdown, HTML and templates each like to rewrite. It differs by page. */
export const program = (name) =>
  `let page = "<b> & '${name}'"\n\nif 1 < 2 && true {\n  log(page)\n}`;
/** The same on both pages, so that only the path tells their edits apart. */
export const ENDLESS = 'for { log("tick"); sleep(50) }';
export const wired = (name) =>
  `let who = read()\n\nif 1 < 2 && true { log("${name} <greets> " + who) }`;

const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;

/** The page `one` or `two`. `link` leads to the other; `open` is added to tags that hold Markdown. */
export function markdown(name, link, open = '') {
  return `## Page ${name}

[The other page](${link})

${fence('simia', program(name))}

${fence('simia', ENDLESS)}

${fence('js', 'const ordinary = true;')}

<simia-repl id="repl"${open}>
<div data-setup${open}>

${fence('simia', program(name).replace('log(page)', 'page = page + "!"'))}

</div>
</simia-repl>

<p><input id="who" aria-label="Name" /> <output id="out"></output></p>

<simia-runner id="wired" data-input="#who" data-output="#out"${open}>

${fence('simia', wired(name))}

</simia-runner>

<simia-terminal id="terminal"${open}>
<pre data-file="short.txt">a &lt; b &amp;&amp; "c"</pre>
<div data-file="long.simia"${open}>

${fence('simia', program(name))}

</div>
</simia-terminal>
`;
}

// Types only. A project need not have any of these frameworks, so each file ignores the errors of a
// missing one. It does so in doc comments, since tsc keeps no others in the declarations.
import './preact.js';
import './react.js';
import './vue.js';

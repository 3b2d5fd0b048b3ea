// A file of its own, so that the library is a lazy part with a name.
export { RE2JS } from 're2js';

/** The entry of the worker for Go, TinyGo and JavaScript modules. */
import { FileSystem } from '../../files/index.js';
import { runBinary } from './binary.js';
import { runScript } from './script.js';
import { serve } from './serve.js';

serve(async ({ job, files: snapshot }, channel) => {
  const files = FileSystem.from(snapshot);
  channel.mount(files);
  return 'script' in job ? runScript(job, files, channel) : runBinary(job, files, channel);
});

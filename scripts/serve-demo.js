import { createServer } from 'node:http';
import sirv from 'sirv';

const [kit, demo] = ['dist', 'demo'].map((folder) => sirv(folder, { dev: true }));
const server = createServer((request, response) => {
  if (!request.url.startsWith('/simia/')) return demo(request, response);
  request.url = request.url.slice('/simia'.length);
  kit(request, response);
});
server.listen(8080, '127.0.0.1', () => console.log('Serving the demo at http://127.0.0.1:8080/'));

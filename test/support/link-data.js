// The data of share links, made as docs/sharing.md says and without the kit.
import { constants, deflateRawSync, deflateSync } from 'node:zlib';

const ESCAPES = { Z: 'Z0', '+': 'Z1', '/': 'Z2', '=': '' };
const encode = (bytes) => '1.' + bytes.toString('base64').replace(/[Z+/=]/g, (c) => ESCAPES[c]);

/** A link to the snippet with the id `a`, unless `header` says otherwise. */
export function linkData(code, header) {
  const place = { id: 'a', mark: '-', before: '-', after: '-', twin: 0, twins: 1 };
  const line = JSON.stringify({ ...place, length: code.length, ...header });
  return encode(deflateSync(`${line}\n${code}`));
}

/** A sound link to 2^30 zeros: one packed megabyte, 1,024 times, and then their checksum. */
export function gigabyte() {
  const megabyte = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
  const end = Buffer.from([3, 0, 0, 0, 0, 1]);
  end.writeUint16BE(2 ** 30 % 65521, 2);
  return encode(Buffer.concat([Buffer.from([0x78, 0x9c]), ...Array(1024).fill(megabyte), end]));
}

/** How many bytes a file system holds, counting its entries and their names. */
export const CAPACITY = 64 * 2 ** 20;

/** The C library's words for each error. */
const MESSAGES = {
  EBADF: 'Bad file descriptor',
  EBUSY: 'Device or resource busy',
  EEXIST: 'File exists',
  EINVAL: 'Invalid argument',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  ENAMETOOLONG: 'File name too long',
  ENOENT: 'No such file or directory',
  ENOSPC: `No space left on device (the limit is ${CAPACITY / 2 ** 20} MB)`,
  ENOTCAPABLE: 'Capabilities insufficient',
  ENOTDIR: 'Not a directory',
  ENOTEMPTY: 'Directory not empty',
  EPERM: 'Operation not permitted',
};

export type FileErrorCode = keyof typeof MESSAGES;

export class FileError extends Error {
  override readonly name = 'FileError';

  constructor(readonly code: FileErrorCode) {
    super(MESSAGES[code]);
  }
}

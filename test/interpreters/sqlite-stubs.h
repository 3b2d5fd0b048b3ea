// SQLite's shell names these, and older versions of wasi-libc have neither.
#include <stdlib.h>
#include <sys/stat.h>
#define chmod(path, mode) 0
#define realpath(path, resolved) ((char *)0)

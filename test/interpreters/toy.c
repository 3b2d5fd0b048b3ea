// The toy language of toys.test.js.
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char kept[256], fault[256];

static int recurse(int n) { return recurse(n + 1) + 1; }

static const char *obey(char *line) {
  char *word = strtok(line, " \n"), *rest = strtok(NULL, "\n"), name[256] = "";
  FILE *file;
  if (!word) return NULL;
  if (!strcmp(word, "say")) puts(rest);
  else if (!strcmp(word, "ask")) {
    printf("Name? ");
    fflush(stdout);
    fgets(name, sizeof name, stdin);
    printf("Hello, %s", name);
  } else if (!strcmp(word, "keep")) strcpy(kept, rest);
  else if (!strcmp(word, "recall")) puts(kept);
  else if (!strcmp(word, "save")) {
    if (!(file = fopen(rest, "w"))) return strerror(errno);
    fprintf(file, "%s\n", kept);
    fclose(file);
  } else if (!strcmp(word, "show")) {
    if (!(file = fopen(rest, "r"))) return strerror(errno);
    for (int c; (c = getc(file)) != EOF;) putchar(c);
  } else if (!strcmp(word, "bytes")) {
    for (int i = 0; i < 256; i++) putchar(i);
  } else if (!strcmp(word, "sum")) {
    int count = 0, sum = 0;
    for (int c; (c = getchar()) != EOF; count++) sum += c;
    printf("%d %d\n", count, sum);
  } else if (!strcmp(word, "spin")) {
    for (puts("spinning");;) {}
  } else if (!strcmp(word, "trap")) __builtin_trap();
  else if (!strcmp(word, "recurse")) recurse(0);
  else if (!strcmp(word, "grow")) {
    while (malloc(16 << 20)) {}
    return "out of memory";
  } else {
    snprintf(fault, sizeof fault, "unknown word %s", word);
    return fault;
  }
  return NULL;
}

int main(int argc, char **argv) {
  char line[256];
  while (argc < 2) {
    printf("toy> ");
    fflush(stdout);
    if (!fgets(line, sizeof line, stdin)) return 0;
    obey(line);
  }
  FILE *source = fopen(argv[1], "r");
  for (int number = 1; fgets(line, sizeof line, source); number++) {
    const char *error = obey(line);
    if (!error) continue;
    fprintf(stderr, "%s:%d: %s\n", argv[1], number, error);
    return 1;
  }
}

/* A plain Windows program. Its stdout is in text mode, so each line ends in CRLF. */
#include <stdio.h>
#include <string.h>
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

int main(int argc, char **argv) {
    const char *task = argc > 1 ? argv[1] : "";
    FILE *input = strcmp(task, "read") == 0 ? fopen(argv[2], "r") : stdin;
    int character;

#ifdef _WIN32
    /* Windows starts every program so, but Wine does not when Node is its parent. */
    _setmode(1, _O_TEXT);
    _setmode(2, _O_TEXT);
#endif
    if (strcmp(task, "refuse") == 0) {
        fputs("not allowed\n", stderr);
        return 1;
    }
    while (strcmp(task, "hang") == 0) {
    }
    if (input == NULL) return 2;
    while ((character = getc(input)) != EOF) putchar(character);
    return 0;
}

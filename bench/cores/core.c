/* Usage: core split|core|stream FILE. Prints the line count, a checksum and the peak resident memory in kB. */
#include "terrace.h"

typedef struct {
    size_t lines;
    unsigned long long checksum;
} totals;

static void fail(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(2);
}

static char *read_whole(FILE *file, size_t *length) {
    long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    char *text = size < 0 ? NULL : malloc((size_t)size + 1);
    rewind(file);
    if (!text || fread(text, 1, (size_t)size, file) != (size_t)size) fail("cannot read the file");
    *length = (size_t)size;
    return text;
}

/* Both modes share this loop, so that they differ only by the call to the library. */
static totals visit_lines(FILE *file, bool parse) {
    size_t size;
    char *text = read_whole(file, &size);
    totals sum = {0, 0};
    terrace_linedata data;
    terrace_create_linedata(&data, ' ');
    for (size_t start = 0; start < size; sum.lines++) {
        const char *line = text + start;
        const char *feed = memchr(line, '\n', size - start);
        size_t length = feed ? (size_t)(feed - line) : size - start;
        if (parse) {
            terrace_parse_line(terrace_view(line, length), &data);
            sum.checksum += data.level + data.offset_head + data.offset_tail;
        } else {
            sum.checksum += length;
        }
        start += length + 1;
    }
    free(text);
    return sum;
}

static totals visit_nodes(FILE *file) {
    totals sum = {0, 0};
    terrace_stream stream = terrace_create_file_stream(file);
    terrace_document document;
    terrace_node node;
    terrace_create_document(&document, terrace_stream_reader(&stream), ' ');
    for (; terrace_next_node(&document, &node); sum.lines++) sum.checksum += node.level + node.head.length;
    terrace_destroy_stream(&stream);
    if (terrace_error(&document) != TERRACE_OK) fail(terrace_status_message(terrace_error(&document)));
    return sum;
}

static long peak_kilobytes(void) {
    FILE *status = fopen("/proc/self/status", "r");
    if (!status) return 0;
    long peak = 0;
    char line[256];
    while (fgets(line, sizeof line, status) && sscanf(line, "VmHWM: %ld", &peak) != 1) continue;
    fclose(status);
    return peak;
}

int main(int argc, char **argv) {
    const char *mode = argc == 3 ? argv[1] : "";
    bool stream = strcmp(mode, "stream") == 0;
    bool parse = strcmp(mode, "core") == 0;
    if (!stream && !parse && strcmp(mode, "split") != 0) fail("usage: core split|core|stream FILE");
    FILE *file = fopen(argv[2], "rb");
    if (!file) fail("cannot open the file");
    totals sum = stream ? visit_nodes(file) : visit_lines(file, parse);
    fclose(file);
    printf("%zu %llu %ld\n", sum.lines, sum.checksum, peak_kilobytes());
    return 0;
}

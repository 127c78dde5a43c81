/* The driver's side of terrace-conform's two protocols, in header-only C99.
 *
 * Write a conform_handler and return conform_serve(...) from main. Started with no argument, the program answers
 * many cases (persistent); started with arguments, it answers one (oneshot).
 */
#ifndef CONFORM_H
#define CONFORM_H

#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#else
#include <unistd.h>
#endif

/* The values are the oneshot exit codes. CONFORM_ERROR means that the driver could not try, as with an unknown key. */
typedef enum { CONFORM_OK, CONFORM_REJECT, CONFORM_ERROR } conform_status;

/* Valid until the handler returns. Every string ends in a NUL, and the input may hold others. */
typedef struct {
    const char *key;
    const char *input;
    size_t input_length;
    const char *folder; /* empty when the case has none, and under oneshot */
    char **args;
    size_t arg_count;
} conform_request;

typedef struct {
    char *data;
    size_t length;
    size_t capacity;
} conform_buffer;

/* Adds its answer to `out` and returns CONFORM_OK, or returns conform_reject(...) or conform_error(...). */
typedef conform_status (*conform_handler)(const conform_request *request, conform_buffer *out);

typedef struct {
    const char *name; /* with its version, for reports */
    conform_handler handler;
    bool no_key_argument; /* for a config with `key-argument: false` */
} conform_driver;

static inline void conform_die_(const char *reason) {
    fprintf(stderr, "%s\n", reason);
    exit(CONFORM_ERROR);
}

/* Returns the end of the buffer, with room for `extra` bytes and a NUL. */
static inline char *conform_reserve_(conform_buffer *buffer, size_t extra) {
    if (extra >= buffer->capacity - buffer->length) {
        if (extra > SIZE_MAX / 4 || buffer->length > SIZE_MAX / 8) conform_die_("out of memory");
        buffer->capacity = 2 * buffer->length + extra + 1;
        buffer->data = (char *)realloc(buffer->data, buffer->capacity);
        if (!buffer->data) conform_die_("out of memory");
    }
    return buffer->data + buffer->length;
}

static inline void conform_write(conform_buffer *out, const char *bytes, size_t length) {
    if (length == 0) return;
    memcpy(conform_reserve_(out, length), bytes, length);
    out->length += length;
}

static inline void conform_print(conform_buffer *out, const char *text) { conform_write(out, text, strlen(text)); }

#ifdef __GNUC__
__attribute__((format(printf, 2, 3)))
#endif
static inline void conform_printf(conform_buffer *out, const char *format, ...) {
    for (size_t needed = 0;;) {
        char *end = conform_reserve_(out, needed);
        size_t room = out->capacity - out->length;
        va_list values;
        va_start(values, format);
        int length = vsnprintf(end, room, format, values);
        va_end(values);
        if (length < 0) conform_die_("cannot format the answer");
        needed = (size_t)length;
        if (needed < room) {
            out->length += needed;
            return;
        }
    }
}

/* Refuses the input. The message replaces whatever was written. */
static inline conform_status conform_reject(conform_buffer *out, const char *message) {
    out->length = 0;
    conform_print(out, message);
    return CONFORM_REJECT;
}

/* Says that the driver could not try. The message replaces whatever was written. */
static inline conform_status conform_error(conform_buffer *out, const char *message) {
    conform_reject(out, message);
    return CONFORM_ERROR;
}

/* The answers go to a descriptor of their own, and stdout to stderr, so that what the library prints cannot harm them. */
typedef struct {
    int descriptor;
    conform_buffer unsent;
    char mark[64]; /* starts each frame, if the harness offers it */
} conform_output_;

static inline void conform_open_output_(conform_output_ *output) {
    const char *mark = getenv("TERRACE_CONFORM_MARK");
    if (mark && *mark) snprintf(output->mark, sizeof output->mark, "\x1e%s", mark);
    output->descriptor = dup(1);
    if (output->descriptor < 0) conform_die_("cannot write to stdout");
    dup2(2, 1);
}

static inline void conform_flush_(conform_output_ *output) {
    for (size_t sent = 0; sent < output->unsent.length;) {
        size_t left = output->unsent.length - sent;
        long count = (long)write(output->descriptor, output->unsent.data + sent, left < 65536 ? (unsigned)left : 65536);
        if (count < 0 && errno != EINTR) conform_die_("cannot write to stdout");
        if (count > 0) sent += (size_t)count;
    }
    output->unsent.length = 0;
}

/* Stdin is buffered here because stdio cannot tell when a read is about to block. */
typedef struct {
    char data[65536];
    size_t start;
    size_t end;
    conform_output_ *output;
} conform_stdin_;

/* False at the end of stdin. Flushes before it blocks, since the harness may be waiting for an answer. */
static inline bool conform_fill_(conform_stdin_ *in) {
    if (in->start < in->end) return true;
    conform_flush_(in->output);
    long count;
    do {
        count = (long)read(0, in->data, sizeof in->data);
    } while (count < 0 && errno == EINTR);
    if (count < 0) conform_die_("cannot read stdin");
    in->start = 0;
    in->end = (size_t)count;
    return count > 0;
}

/* Adds `limit` bytes and a NUL to `into`. False if stdin ends first. */
static inline bool conform_take_(conform_stdin_ *in, conform_buffer *into, size_t limit) {
    while (limit > 0 && conform_fill_(in)) {
        size_t count = in->end - in->start < limit ? in->end - in->start : limit;
        conform_write(into, in->data + in->start, count);
        in->start += count;
        limit -= count;
    }
    *conform_reserve_(into, 0) = '\0';
    return limit == 0;
}

/* Reads a number of the request's first line, and sets `more` unless it was the last. */
static inline size_t conform_number_(conform_stdin_ *in, bool *more) {
    size_t number = 0;
    for (size_t digits = 0; conform_fill_(in); digits++) {
        char byte = in->data[in->start++];
        *more = byte == ' ';
        if (digits > 0 && (*more || byte == '\n')) return number;
        if (byte < '0' || byte > '9' || number >= SIZE_MAX / 10) break;
        number = number * 10 + (size_t)(byte - '0');
    }
    conform_die_("stdin holds a malformed request");
    return 0;
}

static inline void conform_answer_request_(conform_handler handler, conform_stdin_ *in, conform_buffer *out) {
    static const char *const statuses[] = {"ok", "reject", "error"};
    bool more;
    size_t id = conform_number_(in, &more);
    conform_buffer header = {NULL, 0, 0};
    while (more) {
        size_t length = conform_number_(in, &more);
        conform_write(&header, (const char *)&length, sizeof length);
    }
    const size_t *lengths = (const size_t *)(void *)header.data;
    size_t count = header.length / sizeof *lengths;
    if (count < 3) conform_die_("stdin holds a malformed request");

    /* Each field has an allocation of its own, so that a sanitizer sees a library that reads past its input. */
    char **fields = (char **)calloc(count + 1, sizeof *fields);
    if (!fields) conform_die_("out of memory");
    for (size_t i = 0; i < count; i++) {
        conform_buffer field = {NULL, 0, 0};
        conform_reserve_(&field, lengths[i]);
        if (!conform_take_(in, &field, lengths[i])) conform_die_("stdin ends inside a request");
        fields[i] = field.data;
    }

    conform_request request = {fields[0], fields[1], lengths[1], fields[2], fields + 3, count - 3};
    out->length = 0;
    conform_status status = handler(&request, out);
    conform_output_ *output = in->output;
    conform_printf(&output->unsent, "%s%zu %s %zu\n", output->mark, id, statuses[status], out->length);
    conform_write(&output->unsent, out->data, out->length);
    if (output->unsent.length >= 65536) conform_flush_(output);

    for (size_t i = 0; i < count; i++) free(fields[i]);
    free(fields);
    free(header.data);
}

/* Returns the exit code. */
static inline int conform_serve(conform_driver driver, int argc, char **argv) {
    static conform_stdin_ in;
    static conform_output_ output;
#ifdef _WIN32
    _setmode(0, _O_BINARY);
    _setmode(1, _O_BINARY);
#endif
    conform_open_output_(&output);
    in.output = &output;
    conform_buffer out = {NULL, 0, 0};
    conform_reserve_(&out, 1024);
    conform_status status = CONFORM_OK;

    if (argc < 2) {
        conform_printf(&output.unsent, "%sconform 1 %s\n", output.mark, driver.name);
        while (conform_fill_(&in)) conform_answer_request_(driver.handler, &in, &out);
    } else {
        conform_buffer input = {NULL, 0, 0};
        conform_take_(&in, &input, SIZE_MAX);
        int first = driver.no_key_argument ? 1 : 2;
        const char *key = driver.no_key_argument ? "" : argv[1];
        conform_request request = {key, input.data, input.length, "", argv + first, (size_t)(argc - first)};
        status = driver.handler(&request, &out);
        if (status == CONFORM_OK) conform_write(&output.unsent, out.data, out.length);
        else fwrite(out.data, 1, out.length, stderr);
        free(input.data);
    }
    free(out.data);
    conform_flush_(&output);
    free(output.unsent.data);
    return (int)status;
}

#endif

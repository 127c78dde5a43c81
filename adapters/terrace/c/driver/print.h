#ifndef PRINT_H
#define PRINT_H

#include "conform.h"
#include "terrace.h"

static inline void print_number(conform_buffer *out, size_t number) {
    if (number >= 10) print_number(out, number / 10);
    conform_write(out, &"0123456789"[number % 10], 1);
}

/* In `format`, # stands for a size_t and $ for a terrace_string. printf would stop at a NUL in the string. */
static inline void print(conform_buffer *out, const char *format, ...) {
    va_list values;
    va_start(values, format);
    for (const char *text = format;; format++) {
        if (*format != '#' && *format != '$' && *format != '\0') continue;
        conform_write(out, text, (size_t)(format - text));
        text = format + 1;
        if (*format == '\0') break;
        if (*format == '#') {
            print_number(out, va_arg(values, size_t));
        } else {
            terrace_string string = va_arg(values, terrace_string);
            conform_write(out, string.data, string.length);
        }
    }
    va_end(values);
}

static inline terrace_string boolean(bool value) { return value ? terrace_view("true", 4) : terrace_view("false", 5); }

/* The library's offsets count bytes, and answers count code points. */
static inline size_t code_points(terrace_string line, size_t offset) {
    size_t count = 0;
    for (size_t i = 0; i < offset; i++) count += (line.data[i] & 0xC0) != 0x80;
    return count;
}

#endif

/* A parser for Terrace documents, in header-only C99. MIT licensed.
 *
 * Text is UTF-8 and is passed as views, which have a length and no final NUL. Offsets and lengths count bytes;
 * levels count characters. Bytes that are not UTF-8 pass through unchanged.
 *
 * Only a terrace_stream allocates. To give it another allocator, define TERRACE_REALLOC and TERRACE_FREE before
 * including this file. Names that end in an underscore are private.
 */
#ifndef TERRACE_H
#define TERRACE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TERRACE_VERSION "0.1.0"

#if defined(TERRACE_REALLOC) != defined(TERRACE_FREE)
#error "Define both TERRACE_REALLOC and TERRACE_FREE, or neither."
#elif !defined(TERRACE_REALLOC)
#define TERRACE_REALLOC(pointer, size) realloc(pointer, size)
#define TERRACE_FREE(pointer) free(pointer)
#endif

typedef enum {
    TERRACE_OK,
    TERRACE_END, /* a reader has no more lines */
    TERRACE_BAD_INDENT,
    TERRACE_READ_FAILED,
    TERRACE_NO_MEMORY
} terrace_status;

static inline const char *terrace_status_message(terrace_status status) {
    switch (status) {
    case TERRACE_OK: return "no error";
    case TERRACE_END: return "end of the document";
    case TERRACE_BAD_INDENT: return "the indent is not a Unicode character";
    case TERRACE_READ_FAILED: return "the document could not be read";
    case TERRACE_NO_MEMORY: return "out of memory";
    }
    return "unknown status";
}

/* ---- String views ---- */

typedef struct {
    const char *data;
    size_t length;
} terrace_string;

/* `data` may be NULL when `length` is 0. */
static inline terrace_string terrace_view(const char *data, size_t length) {
    terrace_string view = {data ? data : "", length};
    return view;
}

/* Whether the view holds exactly the NUL-terminated `text`. */
static inline bool terrace_equals(terrace_string view, const char *text) {
    return strlen(text) == view.length && (view.length == 0 || memcmp(view.data, text, view.length) == 0);
}

static inline terrace_string terrace_drop_bytes_(terrace_string view, size_t count) {
    if (count > view.length) count = view.length;
    return count == 0 ? terrace_view(view.data, view.length) : terrace_view(view.data + count, view.length - count);
}

static inline terrace_string terrace_drop_characters_(terrace_string view, size_t count) {
    size_t offset = 0;
    for (; count > 0 && offset < view.length; count--) {
        offset++;
        while (offset < view.length && (view.data[offset] & 0xC0) == 0x80) offset++;
    }
    return terrace_drop_bytes_(view, offset);
}

/* ---- Core: one line at a time ---- */

typedef struct {
    size_t level;       /* the number of indent characters that the line starts with */
    size_t offset_head; /* where they end */
    size_t offset_tail; /* the first space from there on, or else the line's length */
    char indent[4];     /* the indent character in UTF-8 */
    size_t indent_length;
} terrace_linedata;

typedef terrace_linedata terrace_linedata_t; /* its name in Terrace's published API */

/* `indent` is a code point, such as ' ', '\t' or 0x2192. Returns TERRACE_BAD_INDENT if it is no character. */
static inline terrace_status terrace_create_linedata(terrace_linedata *data, uint32_t indent) {
    static const unsigned char first_byte[] = {0x00, 0xC0, 0xE0, 0xF0};
    memset(data, 0, sizeof *data);
    data->indent_length = 1;
    if (indent > 0x10FFFF || (indent >= 0xD800 && indent <= 0xDFFF)) return TERRACE_BAD_INDENT;

    size_t last = indent < 0x80 ? 0 : indent < 0x800 ? 1 : indent < 0x10000 ? 2 : 3;
    for (size_t i = last; i > 0; i--, indent >>= 6) data->indent[i] = (char)(0x80 | (indent & 0x3F));
    data->indent[0] = (char)(first_byte[last] | indent);
    data->indent_length = last + 1;
    return TERRACE_OK;
}

/* Measures a line, given without its line feed. Pass the same `data` for all of a document's lines, because a line
 * of length zero keeps the level of the one before. */
static inline void terrace_parse_line(terrace_string line, terrace_linedata *data) {
    if (line.length == 0) {
        data->offset_head = data->offset_tail = 0;
        return;
    }
    size_t width = data->indent_length;
    size_t head = 0;
    if (width == 1) {
        while (head < line.length && line.data[head] == data->indent[0]) head++;
        data->level = head;
    } else {
        while (line.length - head >= width && memcmp(line.data + head, data->indent, width) == 0) head += width;
        data->level = head / width;
    }
    const char *space = (const char *)memchr(line.data + head, ' ', line.length - head);
    data->offset_head = head;
    data->offset_tail = space ? (size_t)(space - line.data) : line.length;
}

static inline terrace_string terrace_line_head(terrace_string line, const terrace_linedata *data) {
    return terrace_drop_bytes_(terrace_view(line.data, data->offset_tail), data->offset_head);
}

static inline terrace_string terrace_line_tail(terrace_string line, const terrace_linedata *data) {
    return terrace_drop_bytes_(line, data->offset_tail + 1);
}

/* ---- Readers: where lines come from ---- */

/* `read` sets `line` to the next line, without its line feed, and returns TERRACE_OK; or returns TERRACE_END or an
 * error. The line must stay valid until the next call. */
typedef struct {
    terrace_status (*read)(void *context, terrace_string *line);
    void *context;
} terrace_reader;

static inline terrace_status terrace_read_string_(void *context, terrace_string *line) {
    terrace_string *rest = (terrace_string *)context;
    if (rest->length == 0) return TERRACE_END;
    const char *feed = (const char *)memchr(rest->data, '\n', rest->length);
    *line = terrace_view(rest->data, feed ? (size_t)(feed - rest->data) : rest->length);
    *rest = terrace_drop_bytes_(*rest, line->length + 1);
    return TERRACE_OK;
}

/* Takes lines off the front of `*text`. They point into its bytes, and last as long as those do. */
static inline terrace_reader terrace_string_reader(terrace_string *text) {
    terrace_reader reader = {terrace_read_string_, text};
    return reader;
}

/* Like read(2): stores at most `capacity` bytes and returns how many, 0 at the end, or a negative number on failure. */
typedef ptrdiff_t (*terrace_source)(void *context, char *buffer, size_t capacity);

/* Cuts a source's bytes into lines. Its buffer grows with the longest line, and not with the document. */
typedef struct {
    terrace_source source_;
    void *context_;
    terrace_status status_;
    char *buffer_;
    size_t capacity_;
    size_t start_;    /* of the next line */
    size_t searched_; /* no line feed lies between start_ and here */
    size_t end_;      /* of the bytes read */
} terrace_stream;

static inline terrace_stream terrace_create_stream(terrace_source source, void *context) {
    terrace_stream stream = {source, context, TERRACE_OK, NULL, 0, 0, 0, 0};
    return stream;
}

static inline ptrdiff_t terrace_file_source_(void *context, char *buffer, size_t capacity) {
    FILE *file = (FILE *)context;
    size_t count = ferror(file) || feof(file) ? 0 : fread(buffer, 1, capacity, file);
    return count == 0 && ferror(file) ? -1 : (ptrdiff_t)count;
}

/* Open `file` in binary mode, and close it yourself. fread waits for a full buffer, so to see lines as they arrive
 * on a pipe, give terrace_create_stream a source that calls read(2). */
static inline terrace_stream terrace_create_file_stream(FILE *file) {
    return terrace_create_stream(terrace_file_source_, file);
}

/* Frees the buffer. The stream then has no more lines. */
static inline void terrace_destroy_stream(terrace_stream *stream) {
    if (stream->buffer_) TERRACE_FREE(stream->buffer_);
    *stream = terrace_create_stream(NULL, NULL);
    stream->status_ = TERRACE_END;
}

/* Moves the unfinished line to the front, and doubles the buffer if that frees no more than half of it. */
static inline bool terrace_make_room_(terrace_stream *stream) {
    if (stream->start_ > 0) {
        stream->end_ -= stream->start_;
        stream->searched_ -= stream->start_;
        memmove(stream->buffer_, stream->buffer_ + stream->start_, stream->end_);
        stream->start_ = 0;
    }
    if (stream->end_ < stream->capacity_ / 2) return true;
    if (stream->capacity_ > PTRDIFF_MAX / 2) return false;
    size_t capacity = stream->capacity_ == 0 ? 16384 : stream->capacity_ * 2;
    char *buffer = (char *)TERRACE_REALLOC(stream->buffer_, capacity);
    if (!buffer) return false;
    stream->buffer_ = buffer;
    stream->capacity_ = capacity;
    return true;
}

static inline terrace_status terrace_fill_(terrace_stream *stream) {
    if (stream->end_ == stream->capacity_ && !terrace_make_room_(stream)) return TERRACE_NO_MEMORY;
    size_t room = stream->capacity_ - stream->end_;
    ptrdiff_t count = stream->source_(stream->context_, stream->buffer_ + stream->end_, room);
    if (count < 0 || (size_t)count > room) return TERRACE_READ_FAILED;
    stream->end_ += (size_t)count;
    return count == 0 ? TERRACE_END : TERRACE_OK;
}

static inline terrace_status terrace_read_stream_(void *context, terrace_string *line) {
    terrace_stream *stream = (terrace_stream *)context;
    for (; stream->status_ == TERRACE_OK; stream->status_ = terrace_fill_(stream)) {
        if (stream->searched_ == stream->end_) continue;
        const char *buffer = stream->buffer_;
        const char *feed = (const char *)memchr(buffer + stream->searched_, '\n', stream->end_ - stream->searched_);
        if (feed) {
            *line = terrace_view(buffer + stream->start_, (size_t)(feed - buffer) - stream->start_);
            stream->start_ = stream->searched_ = stream->start_ + line->length + 1;
            return TERRACE_OK;
        }
        stream->searched_ = stream->end_;
    }
    /* A last line needs no line feed, but one that a failure cut short is no line. */
    if (stream->status_ != TERRACE_END || stream->start_ == stream->end_) return stream->status_;
    *line = terrace_view(stream->buffer_ + stream->start_, stream->end_ - stream->start_);
    stream->start_ = stream->end_;
    return TERRACE_OK;
}

/* Its lines last until the next read. */
static inline terrace_reader terrace_stream_reader(terrace_stream *stream) {
    terrace_reader reader = {terrace_read_stream_, stream};
    return reader;
}

/* ---- Cursor: a document's one position ---- */

typedef struct {
    terrace_reader reader_;
    terrace_status status_;
    terrace_string line_;
    terrace_linedata data_;
    size_t line_number_;
    bool held_; /* the line ended a scope, and has yet to be yielded */
} terrace_document;

typedef terrace_document terrace_document_t; /* its name in Terrace's published API */

/* `indent` is as for terrace_create_linedata. A document owns nothing, so it is never destroyed. */
static inline terrace_status terrace_create_document(terrace_document *document, terrace_reader reader,
                                                     uint32_t indent) {
    document->reader_ = reader;
    document->status_ = terrace_create_linedata(&document->data_, indent);
    document->line_ = terrace_view(NULL, 0);
    document->line_number_ = 0;
    document->held_ = false;
    return document->status_;
}

/* The error that stopped the document, or TERRACE_OK. Check it once after the loop, as with ferror. */
static inline terrace_status terrace_error(const terrace_document *document) {
    return document->status_ == TERRACE_END ? TERRACE_OK : document->status_;
}

/* Moves to the next line if it is deeper than `level_scope`; -1 takes any. Returns false at the end, on an error, and
 * at a line that is not deep enough, which a later call yields. Even then it may have read, so a stream's earlier
 * views are gone. */
static inline bool terrace_next(terrace_document *document, ptrdiff_t level_scope) {
    if (document->status_ != TERRACE_OK) return false;
    if (!document->held_) {
        document->status_ = document->reader_.read(document->reader_.context, &document->line_);
        if (document->status_ != TERRACE_OK) document->line_ = terrace_view(NULL, 0);
        terrace_parse_line(document->line_, &document->data_);
        if (document->status_ != TERRACE_OK) return false;
        document->line_number_++;
    }
    document->held_ = level_scope >= 0 && document->data_.level <= (size_t)level_scope;
    return !document->held_;
}

/* These describe the line last read, which is an empty one before the start and after the end. */

static inline ptrdiff_t terrace_level(const terrace_document *document) { return (ptrdiff_t)document->data_.level; }

/* The line without its first `offset` characters: all of it at 0, and its content at terrace_level or -1. */
static inline terrace_string terrace_line(const terrace_document *document, ptrdiff_t offset) {
    if (offset == -1) return terrace_drop_bytes_(document->line_, document->data_.offset_head);
    return terrace_drop_characters_(document->line_, offset < 0 ? 0 : (size_t)offset);
}

/* In bytes, from the start of the content. */
static inline size_t terrace_head_length(const terrace_document *document) {
    return document->data_.offset_tail - document->data_.offset_head;
}

static inline terrace_string terrace_tail(const terrace_document *document) {
    return terrace_line_tail(document->line_, &document->data_);
}

static inline bool terrace_match(const terrace_document *document, const char *head) {
    return terrace_equals(terrace_line_head(document->line_, &document->data_), head);
}

/* ---- Nodes: the same position, as values ---- */

/* The views last as long as the reader's line: for a stream, until the next read. The numbers always hold. */
typedef struct {
    terrace_string line;
    terrace_string content; /* the line without its indentation */
    terrace_string head;    /* the content up to its first space */
    terrace_string tail;    /* all that follows that space */
    size_t level;
    size_t line_number; /* from 1 */
} terrace_node;

static inline bool terrace_next_in_(terrace_document *document, ptrdiff_t level_scope, terrace_node *node) {
    if (!terrace_next(document, level_scope)) return false;
    node->line = document->line_;
    node->content = terrace_drop_bytes_(document->line_, document->data_.offset_head);
    node->head = terrace_line_head(document->line_, &document->data_);
    node->tail = terrace_tail(document);
    node->level = document->data_.level;
    node->line_number = document->line_number_;
    return true;
}

/* Fills `node` with the next line. Returns false at the end or on an error. */
static inline bool terrace_next_node(terrace_document *document, terrace_node *node) {
    return terrace_next_in_(document, -1, node);
}

/* Fills `child` with the next line of the parent's scope, at any depth; what a loop leaves goes to the loop around it.
 * Returns false where the scope ends. The document must not have yielded a line beyond that. */
static inline bool terrace_next_child(terrace_document *document, const terrace_node *parent, terrace_node *child) {
    return terrace_next_in_(document, (ptrdiff_t)parent->level, child);
}

typedef bool (*terrace_predicate)(const terrace_node *node, void *context);

/* Moves to the next node that `predicate` accepts, and returns false if there is none. In a loop it is a filter. */
static inline bool terrace_find(terrace_document *document, terrace_predicate predicate, void *context,
                                terrace_node *node) {
    while (terrace_next_node(document, node)) {
        if (predicate(node, context)) return true;
    }
    return false;
}

static inline bool terrace_node_is(const terrace_node *node, const char *head) {
    return terrace_equals(node->head, head);
}

static inline bool terrace_node_is_empty(const terrace_node *node) { return node->content.length == 0; }

/* The line without its first `count` characters. */
static inline terrace_string terrace_node_raw(const terrace_node *node, size_t count) {
    return terrace_drop_characters_(node->line, count);
}

#endif

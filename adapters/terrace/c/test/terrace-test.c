/* What no test key reaches. Build with sanitizers: texts are in allocations of their exact size. */
#include <stdlib.h>

static size_t allocation_limit = (size_t)-1;
static size_t largest_allocation;

static void *limited_realloc(void *pointer, size_t size) {
    if (size > allocation_limit) return NULL;
    if (size > largest_allocation) largest_allocation = size;
    return realloc(pointer, size);
}

#define TERRACE_REALLOC(pointer, size) limited_realloc(pointer, size)
#define TERRACE_FREE(pointer) free(pointer)
#include "../terrace.h"

static int passed, failed;

#define CHECK(condition) \
    ((condition) ? (void)passed++ : (void)(failed++, fprintf(stderr, "%s:%d: %s\n", __func__, __LINE__, #condition)))

#define ARROW "\xE2\x86\x92"
#define SMILE "\xF0\x9F\x98\x80"

/* Valid until the next call. */
static terrace_string exact(const char *text) {
    static char *copy;
    size_t length = strlen(text);
    free(copy);
    copy = length > 0 ? memcpy(malloc(length), text, length) : NULL;
    return terrace_view(copy, length);
}

/* A source that gives `text`, `times` times over, and then returns `last`. */
typedef struct {
    const char *text;
    size_t times;
    ptrdiff_t last;
    size_t position;
    size_t calls_after_end;
} script;

static ptrdiff_t play(void *context, char *buffer, size_t capacity) {
    script *source = context;
    size_t length = strlen(source->text);
    size_t count = 0;
    while (count < capacity && source->position < length * source->times) {
        buffer[count++] = source->text[source->position++ % length];
    }
    if (count > 0) return (ptrdiff_t)count;
    source->calls_after_end++;
    return source->last;
}

/* Reads to the end, then once more, and frees the stream. */
static terrace_status drain(terrace_stream stream, size_t *lines, size_t *bytes) {
    terrace_document document;
    terrace_node node;
    terrace_create_document(&document, terrace_stream_reader(&stream), ' ');
    for (*lines = *bytes = 0; terrace_next_node(&document, &node); ++*lines) *bytes += node.line.length;
    CHECK(!terrace_next(&document, -1) && terrace_line(&document, 0).length == 0);
    terrace_destroy_stream(&stream);
    return terrace_error(&document);
}

static void an_indent_must_be_a_character(void) {
    static const uint32_t bad[] = {0xD800, 0xDFFF, 0x110000, UINT32_MAX};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        terrace_linedata data;
        terrace_document document;
        terrace_string text = exact("a");
        CHECK(terrace_create_linedata(&data, bad[i]) == TERRACE_BAD_INDENT);
        CHECK(terrace_create_document(&document, terrace_string_reader(&text), bad[i]) == TERRACE_BAD_INDENT);
        CHECK(!terrace_next(&document, -1) && terrace_error(&document) == TERRACE_BAD_INDENT);
    }
    CHECK(strstr(terrace_status_message(TERRACE_BAD_INDENT), "indent"));
}

static void levels_count_characters_and_offsets_count_bytes(void) {
    static const struct {
        uint32_t indent;
        const char *line;
        size_t level, head, tail;
    } cases[] = {
        {0x7F, "\x7F\x7Fx y", 2, 2, 3},
        {0x80, "\xC2\x80\xC2\x80x y", 2, 4, 5},
        {0x7FF, "\xDF\xBFx", 1, 2, 3},
        {0x800, "\xE0\xA0\x80x", 1, 3, 4},
        {0xFFFF, "\xEF\xBF\xBF y", 1, 3, 3},
        {0x10000, "\xF0\x90\x80\x80", 1, 4, 4},
        {0x10FFFF, "\xF4\x8F\xBF\xBFx", 1, 4, 5},
        {0x2192, ARROW "\xE2\x86\x90 y", 1, 3, 6}, /* a character that shares two bytes with the indent */
        {0x2192, ARROW "\xE2\x86", 1, 3, 5},       /* the indent, cut short */
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        terrace_linedata data;
        CHECK(terrace_create_linedata(&data, cases[i].indent) == TERRACE_OK);
        terrace_parse_line(exact(cases[i].line), &data);
        CHECK(data.level == cases[i].level && data.offset_head == cases[i].head && data.offset_tail == cases[i].tail);
    }
}

static void nul_is_an_ordinary_character(void) {
    terrace_linedata data;
    terrace_string line = terrace_view("\0\0a\0 b", 6);
    terrace_create_linedata(&data, 0);
    terrace_parse_line(line, &data);
    CHECK(data.level == 2 && data.offset_tail == 4);
    CHECK(!terrace_equals(terrace_line_head(line, &data), "a"));
}

static void a_null_view_is_empty(void) {
    terrace_string nothing = {NULL, 0};
    terrace_linedata data;
    terrace_document document;
    terrace_create_linedata(&data, ' ');
    terrace_parse_line(nothing, &data);
    CHECK(terrace_equals(nothing, "") && terrace_equals(terrace_line_tail(nothing, &data), ""));
    terrace_create_document(&document, terrace_string_reader(&nothing), ' ');
    CHECK(!terrace_next(&document, -1) && terrace_error(&document) == TERRACE_OK);
}

static void raw_counts_characters(void) {
    terrace_string text = exact(ARROW ARROW SMILE "x");
    terrace_document document;
    terrace_node node = {0};
    terrace_create_document(&document, terrace_string_reader(&text), 0x2192);
    CHECK(terrace_next_node(&document, &node));
    CHECK(terrace_equals(terrace_node_raw(&node, node.level), SMILE "x"));
    CHECK(terrace_equals(terrace_node_raw(&node, 3), "x"));
    CHECK(terrace_node_raw(&node, 4).length == 0 && terrace_node_raw(&node, SIZE_MAX).length == 0);
    CHECK(terrace_equals(terrace_line(&document, terrace_level(&document)), SMILE "x"));
    CHECK(terrace_head_length(&document) == 5);
}

static void nodes_from_a_string_outlive_the_read(void) {
    terrace_string text = exact("a b\n c\nd");
    terrace_document document;
    terrace_node first = {0}, other;
    terrace_create_document(&document, terrace_string_reader(&text), ' ');
    terrace_next_node(&document, &first);
    while (terrace_next_node(&document, &other)) continue;
    CHECK(terrace_node_is(&first, "a") && terrace_equals(first.tail, "b") && first.line_number == 1);
}

static void cursor_and_nodes_share_a_position(void) {
    terrace_string text = exact("a\n b\nc d");
    terrace_document document;
    terrace_node node;
    terrace_create_document(&document, terrace_string_reader(&text), ' ');
    CHECK(terrace_level(&document) == 0 && terrace_match(&document, "") && terrace_tail(&document).length == 0);
    CHECK(terrace_next_node(&document, &node) && terrace_match(&document, "a"));
    CHECK(terrace_next(&document, 0) && terrace_match(&document, "b"));
    CHECK(!terrace_next(&document, 0) && !terrace_next_child(&document, &node, &node));
    CHECK(terrace_next_node(&document, &node) && node.line_number == 3 && terrace_equals(node.tail, "d"));
}

static void a_parent_outlives_the_buffer_of_its_stream(void) {
    script source = {.text = " child of the first line\n", .times = 5000};
    terrace_stream stream = terrace_create_stream(play, &source);
    terrace_document document;
    terrace_node parent = {0}, child = {0};
    source.position = 1; /* The first line loses its indent. */
    terrace_create_document(&document, terrace_stream_reader(&stream), ' ');
    terrace_next_node(&document, &parent);
    size_t whole = 0;
    while (terrace_next_child(&document, &parent, &child)) whole += terrace_equals(child.tail, "of the first line");
    CHECK(whole == 4999 && child.line_number == 5000);
    terrace_destroy_stream(&stream);
    terrace_destroy_stream(&stream);
    CHECK(terrace_stream_reader(&stream).read(&stream, &child.line) == TERRACE_END);
}

static void memory_follows_the_longest_line(void) {
    size_t lines, bytes;
    script many = {.text = "a b\n  c\n\n", .times = 100000};
    largest_allocation = 0;
    CHECK(drain(terrace_create_stream(play, &many), &lines, &bytes) == TERRACE_OK);
    CHECK(lines == 300000 && bytes == 600000 && largest_allocation <= 16384 && many.calls_after_end == 1);

    for (size_t length = 65535; length <= 65537; length++) {
        script one = {.text = "x", .times = length};
        CHECK(drain(terrace_create_stream(play, &one), &lines, &bytes) == TERRACE_OK && lines == 1 && bytes == length);
    }
}

static void a_failed_read_is_not_the_end_and_gives_no_part_of_a_line(void) {
    static const ptrdiff_t failures[] = {-1, PTRDIFF_MAX /* more than it was asked for */};
    for (size_t i = 0; i < 2; i++) {
        size_t lines, bytes;
        script source = {.text = "whole\ncut sh", .times = 1, .last = failures[i]};
        CHECK(drain(terrace_create_stream(play, &source), &lines, &bytes) == TERRACE_READ_FAILED);
        CHECK(lines == 1 && bytes == 5 && source.calls_after_end == 1);
    }
}

static void a_failed_allocation_is_reported(void) {
    static const size_t limits[] = {0, 50000};
    for (size_t i = 0; i < 2; i++) {
        size_t lines, bytes;
        script source = {.text = "x", .times = 100000};
        allocation_limit = limits[i];
        CHECK(drain(terrace_create_stream(play, &source), &lines, &bytes) == TERRACE_NO_MEMORY && lines == 0);
    }
    allocation_limit = SIZE_MAX;
}

static void files_are_read_and_their_errors_reported(const char *path) {
    size_t lines, bytes;
    FILE *file = fopen(path, "wb");
    CHECK(drain(terrace_create_file_stream(file), &lines, &bytes) == TERRACE_READ_FAILED);
    file = freopen(path, "w+b", file);
    fwrite("a\r\n\0b\nlast", 1, 10, file);
    rewind(file);
    CHECK(drain(terrace_create_file_stream(file), &lines, &bytes) == TERRACE_OK && lines == 3 && bytes == 8);
    fclose(file);
    remove(path);
}

/* Every text of five of these pieces, which make whole, cut and stray UTF-8 sequences. */
static void any_bytes_stay_in_bounds(void) {
    static const char *const pieces[] = {" ", "\n", "a", "\x92", "\xE2\x86", "\xF0", ARROW};
    size_t strays = 0;
    for (size_t combination = 0; combination < 7 * 7 * 7 * 7 * 7; combination++) {
        char source[16] = "";
        for (size_t i = 0, rest = combination; i < 5; i++, rest /= 7) strcat(source, pieces[rest % 7]);
        terrace_string text = exact(source);
        terrace_document document;
        terrace_node node;
        terrace_create_document(&document, terrace_string_reader(&text), combination % 2 ? ' ' : 0x2192);
        while (terrace_next_node(&document, &node)) {
            const char *end = node.line.data + node.line.length;
            terrace_string raw = terrace_node_raw(&node, 2);
            strays += raw.data + raw.length != end || node.tail.data + node.tail.length != end;
            strays += raw.length > node.line.length || node.head.length + node.tail.length > node.content.length;
        }
    }
    CHECK(strays == 0);
}

static void a_line_from_minus_one_is_its_content(void) {
    terrace_string text = exact(ARROW ARROW "a b\n\n" ARROW);
    terrace_document_t document;
    terrace_create_document(&document, terrace_string_reader(&text), 0x2192);
    CHECK(terrace_line(&document, -1).length == 0);
    CHECK(terrace_next(&document, -1) && terrace_equals(terrace_line(&document, -1), "a b"));
    CHECK(terrace_equals(terrace_line(&document, 0), ARROW ARROW "a b"));
    CHECK(terrace_next(&document, -1) && terrace_line(&document, -1).length == 0);
    CHECK(terrace_next(&document, -1) && terrace_line(&document, -1).length == 0);
}

int main(void) {
    an_indent_must_be_a_character();
    levels_count_characters_and_offsets_count_bytes();
    nul_is_an_ordinary_character();
    a_null_view_is_empty();
    raw_counts_characters();
    a_line_from_minus_one_is_its_content();
    nodes_from_a_string_outlive_the_read();
    cursor_and_nodes_share_a_position();
    a_parent_outlives_the_buffer_of_its_stream();
    memory_follows_the_longest_line();
    a_failed_read_is_not_the_end_and_gives_no_part_of_a_line();
    a_failed_allocation_is_reported();
    files_are_read_and_their_errors_reported("terrace-test.tmp");
    any_bytes_stay_in_bounds();
    printf("%d passed, %d failed\n", passed, failed);
    return failed > 0;
}

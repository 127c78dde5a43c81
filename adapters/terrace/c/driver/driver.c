/* Prints what terrace.h returns, in the form that each test key asks for. */
#include "print.h"

/* One case. A key works either on lines (`reader` and `data`) or on `document`, which shares that reader. */
typedef struct {
    terrace_string input;
    terrace_reader reader;
    terrace_linedata data;
    terrace_document document;
    conform_buffer *out;
} job;

typedef terrace_status (*key_function)(job *run);

/* ---- Core and readers ---- */

static terrace_status line_data(job *run) {
    terrace_linedata *data = &run->data;
    terrace_string line;
    terrace_status status;
    while ((status = run->reader.read(run->reader.context, &line)) == TERRACE_OK) {
        terrace_parse_line(line, data);
        print(run->out, "| level # | indent $ | offsetHead # | offsetTail # | line $ |\n", data->level,
              terrace_view(data->indent, data->indent_length), code_points(line, data->offset_head),
              code_points(line, data->offset_tail), line);
    }
    return status;
}

static terrace_status head_and_tail(job *run) {
    terrace_string line;
    terrace_status status;
    while ((status = run->reader.read(run->reader.context, &line)) == TERRACE_OK) {
        terrace_parse_line(line, &run->data);
        print(run->out, "| head $ | tail $ |\n", terrace_line_head(line, &run->data),
              terrace_line_tail(line, &run->data));
    }
    return status;
}

static ptrdiff_t read_one_byte(void *context, char *buffer, size_t capacity) {
    terrace_string *rest = context;
    (void)capacity;
    if (rest->length == 0) return 0;
    rest->length--;
    *buffer = *rest->data++;
    return 1;
}

static terrace_status chunks(job *run) {
    terrace_string rest = run->input;
    terrace_stream stream = terrace_create_stream(read_one_byte, &rest);
    run->reader = terrace_stream_reader(&stream);
    terrace_status status = line_data(run);
    terrace_destroy_stream(&stream);
    return status;
}

/* ---- Nodes ---- */

typedef void (*node_printer)(conform_buffer *out, const terrace_node *node);

static terrace_status print_non_empty(job *run, node_printer print_node) {
    terrace_node node;
    while (terrace_next_node(&run->document, &node)) {
        if (!terrace_node_is_empty(&node)) print_node(run->out, &node);
    }
    return terrace_error(&run->document);
}

static void print_content(conform_buffer *out, const terrace_node *node) {
    print(out, "| level # | head \"$\" | tail \"$\" | content \"$\" |\n", node->level, node->head, node->tail,
          node->content);
}

static void print_level(conform_buffer *out, const terrace_node *node) {
    print(out, "| level # | head \"$\" | tail \"$\" |\n", node->level, node->head, node->tail);
}

static void print_methods(conform_buffer *out, const terrace_node *node) {
    /* The key's isEmpty is about the tail, unlike the library's. */
    print(out, "Node: head=\"$\", tail=\"$\", isEmpty=$, is(title)=$\n", node->head, node->tail,
          boolean(node->tail.length == 0), boolean(terrace_node_is(node, "title")));
    print(out, "content=\"$\", raw(0)=\"$\", lineNumber=#\n", node->content, terrace_node_raw(node, 0),
          node->line_number);
}

static void print_pair(conform_buffer *out, const terrace_node *node) { print(out, "$: $\n", node->head, node->tail); }

static terrace_status contents(job *run) { return print_non_empty(run, print_content); }
static terrace_status levels(job *run) { return print_non_empty(run, print_level); }
static terrace_status methods(job *run) { return print_non_empty(run, print_methods); }
static terrace_status pairs(job *run) { return print_non_empty(run, print_pair); }

static bool is_section(const terrace_node *node, void *context) {
    (void)context;
    return terrace_node_is(node, "database") || terrace_node_is(node, "server");
}

static bool has_head(const terrace_node *node, void *head) { return terrace_node_is(node, head); }

static terrace_status functional(job *run) {
    terrace_node node;
    size_t sections = 0;
    while (terrace_find(&run->document, is_section, NULL, &node)) sections++;
    print(run->out, "Found # config sections\n", sections);

    terrace_string text = run->input;
    terrace_document again;
    terrace_create_document(&again, terrace_string_reader(&text), ' ');
    if (terrace_find(&again, has_head, "feature_flags", &node)) print(run->out, "Found feature flags section\n");
    return terrace_error(&again);
}

/* ---- Children ---- */

typedef void (*tree_printer)(conform_buffer *out, const terrace_node *node, size_t parent_line_number);

/* Recurses through each node's children. Depth has no limit, so the stack is on the heap. */
static terrace_status walk(job *run, tree_printer print_node) {
    terrace_document *document = &run->document;
    terrace_node *parents = NULL;
    terrace_node node;
    size_t depth = 0;
    size_t capacity = 0;
    for (;;) {
        while (depth > 0 && !terrace_next_child(document, &parents[depth - 1], &node)) depth--;
        if (depth == 0 && !terrace_next_node(document, &node)) break;
        print_node(run->out, &node, depth > 0 ? parents[depth - 1].line_number : 0);
        if (depth == capacity) {
            capacity = capacity * 2 + 8;
            terrace_node *grown = realloc(parents, capacity * sizeof *parents);
            if (!grown) {
                free(parents);
                return TERRACE_NO_MEMORY;
            }
            parents = grown;
        }
        parents[depth++] = node;
    }
    free(parents);
    return terrace_error(document);
}

static void print_nested_content(conform_buffer *out, const terrace_node *node, size_t parent_line_number) {
    (void)parent_line_number;
    if (!terrace_node_is_empty(node)) print_content(out, node);
}

static void print_parent(conform_buffer *out, const terrace_node *node, size_t parent_line_number) {
    print(out, "# # #\n", node->line_number, parent_line_number, node->level);
}

static terrace_status hierarchy(job *run) { return walk(run, print_nested_content); }
static terrace_status tree(job *run) { return walk(run, print_parent); }

static terrace_status blocks(job *run) {
    terrace_node node, child;
    while (terrace_next_node(&run->document, &node)) {
        print(run->out, "@# $\n", node.line_number, node.head);
        while (terrace_next_child(&run->document, &node, &child)) {
            print(run->out, ">$\n", terrace_node_raw(&child, node.level + 1));
        }
    }
    return terrace_error(&run->document);
}

static terrace_status first_child(job *run) {
    terrace_node node, child;
    while (terrace_next_node(&run->document, &node)) {
        if (terrace_next_child(&run->document, &node, &child)) {
            print(run->out, "# #\n", node.line_number, child.line_number);
        } else {
            print(run->out, "# -\n", node.line_number);
        }
    }
    return terrace_error(&run->document);
}

/* ---- Cursor ---- */

static terrace_status cursor(job *run) {
    terrace_document *document = &run->document;
    while (terrace_next(document, -1)) {
        if (!terrace_match(document, "config")) continue;
        print(run->out, "Found config section using legacy API\n");
        for (ptrdiff_t scope = terrace_level(document); terrace_next(document, scope);) {
            terrace_string content = terrace_line(document, terrace_level(document));
            if (content.length == 0) continue;
            size_t first_length = content.length - terrace_line(document, terrace_level(document) + 1).length;
            terrace_string first = terrace_view(content.data, terrace_head_length(document) > 0 ? first_length : 0);
            print(run->out, "Config item: head starts with '$', tail='$'\n", first, terrace_tail(document));
        }
    }
    return terrace_error(document);
}

/* ---- Keys ---- */

static const struct {
    const char *name;
    key_function function;
    uint32_t indent;
} keys[] = {
    {"linedata:basic", line_data, ' '},
    {"linedata:tabs", line_data, '\t'},
    {"linedata:head-tail", head_and_tail, ' '},
    {"reader:chunks", chunks, ' '},
    {"new-api:basic", contents, ' '},
    {"new-api:empty-lines", contents, ' '},
    {"new-api:content-method", contents, ' '},
    {"new-api:string-views", contents, ' '},
    {"new-api:hierarchical", hierarchy, ' '},
    {"new-api:inconsistent-indentation", levels, ' '},
    {"new-api:node-methods", methods, ' '},
    {"new-api:readers", pairs, ' '},
    {"new-api:functional", functional, ' '},
    {"new-api:legacy-compat", cursor, ' '},
    {"document:tabs", contents, '\t'},
    {"document:tree", tree, ' '},
    {"document:blocks", blocks, ' '},
    {"document:first-child", first_child, ' '},
};

static conform_status run_key(key_function function, uint32_t indent, terrace_string input, conform_buffer *out) {
    terrace_string text = input;
    job run = {.input = input, .reader = terrace_string_reader(&text), .out = out};
    terrace_status status = terrace_create_linedata(&run.data, indent);
    if (status == TERRACE_OK) status = terrace_create_document(&run.document, run.reader, indent);
    if (status == TERRACE_OK) status = function(&run);
    if (status == TERRACE_OK || status == TERRACE_END) return CONFORM_OK;
    return conform_error(out, terrace_status_message(status));
}

static conform_status answer(const conform_request *request, conform_buffer *out) {
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        if (strcmp(request->key, keys[i].name) != 0) continue;
        return run_key(keys[i].function, keys[i].indent, terrace_view(request->input, request->input_length), out);
    }
    conform_printf(out, "unknown key \"%s\"", request->key);
    return CONFORM_ERROR;
}

int main(int argc, char **argv) {
    return conform_serve((conform_driver){.name = "terrace-c " TERRACE_VERSION, .handler = answer}, argc, argv);
}

#include "conform.h"

static conform_status answer(const conform_request *request, conform_buffer *out) {
    if (strcmp(request->key, "shout") != 0) return conform_error(out, "unknown key");
    if (request->input_length == 0) return conform_reject(out, "empty input");

    /* Call your own library here, and write what it returns to `out`. */
    for (size_t i = 0; i < request->input_length; i++) {
        char byte = request->input[i];
        if (byte >= 'a' && byte <= 'z') byte = (char)(byte - 'a' + 'A');
        conform_write(out, &byte, 1);
    }
    return CONFORM_OK;
}

int main(int argc, char **argv) {
    return conform_serve((conform_driver){.name = "shout 0.1.0", .handler = answer}, argc, argv);
}

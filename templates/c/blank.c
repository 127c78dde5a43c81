#include "conform.h"

static conform_status answer(const conform_request *request, conform_buffer *out) {
    /* Call your own library here, with request->input and request->input_length. Give what it returns to
       conform_write, and return CONFORM_OK. If it refuses the input, return conform_reject(out, message). */
    (void)request;
    return conform_error(out, "the call is still to be written in driver.c");
}

int main(int argc, char **argv) {
    return conform_serve((conform_driver){.name = "my-library", .handler = answer}, argc, argv);
}

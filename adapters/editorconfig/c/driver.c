/* Drives libeditorconfig: [-f config name] [-b version] path... */
#include <editorconfig/editorconfig.h>

#include "conform.h"

#define USAGE "usage: [-f config name] [-b version] path..."

typedef struct {
    const char *config_name; /* NULL for the library's default */
    int major, minor, patch; /* negative for the library's own version */
} options;

static conform_status answer(const conform_request *request, conform_buffer *out);
static bool read_option(const char *flag, const char *value, options *chosen);
static conform_status print_pairs(const char *path, const options *chosen, conform_buffer *out);

int main(int argc, char **argv) {
    int major, minor, patch;
    editorconfig_get_version(&major, &minor, &patch);
    char name[96];
    snprintf(name, sizeof name, "libeditorconfig %d.%d.%d%s", major, minor, patch, editorconfig_get_version_suffix());
    return conform_serve((conform_driver){.name = name, .handler = answer, .no_key_argument = true}, argc, argv);
}

static conform_status answer(const conform_request *request, conform_buffer *out) {
    options chosen = {NULL, -1, -1, -1};
    char **args = request->args;
    size_t count = request->arg_count;
    for (; count > 0 && args[0][0] == '-'; args += 2, count -= 2) {
        if (count < 2 || !read_option(args[0], args[1], &chosen)) return conform_error(out, USAGE);
    }
    if (count == 0) return conform_error(out, USAGE);

    conform_status status = CONFORM_OK;
    for (size_t i = 0; i < count && status == CONFORM_OK; i++) {
        if (count > 1) conform_printf(out, "[%s]\n", args[i]);
        status = print_pairs(args[i], &chosen, out);
    }
    return status;
}

static bool read_option(const char *flag, const char *value, options *chosen) {
    if (strcmp(flag, "-f") == 0) {
        chosen->config_name = value;
        return true;
    }
    return strcmp(flag, "-b") == 0 && sscanf(value, "%9d.%9d.%9d", &chosen->major, &chosen->minor, &chosen->patch) == 3;
}

static conform_status print_pairs(const char *path, const options *chosen, conform_buffer *out) {
    editorconfig_handle handle = editorconfig_handle_init();
    if (!handle) return conform_error(out, "out of memory");
    if (chosen->config_name) editorconfig_handle_set_conf_file_name(handle, chosen->config_name);
    editorconfig_handle_set_version(handle, chosen->major, chosen->minor, chosen->patch);

    int error = editorconfig_parse(path, handle);
    for (int i = 0; error == 0 && i < editorconfig_handle_get_name_value_count(handle); i++) {
        const char *key, *value;
        editorconfig_handle_get_name_value(handle, i, &key, &value);
        conform_printf(out, "%s=%s\n", key, value);
    }
    editorconfig_handle_destroy(handle);
    return error == 0 ? CONFORM_OK : conform_reject(out, editorconfig_get_error_msg(error));
}

// The driver of toml++.
#include <limits>
#include <sstream>
#include <string>
#include <string_view>

#include <toml++/toml.h>

#include "conform.h"

namespace {

template <typename Value>
toml::table scalar(std::string_view type, const Value &value) {
    std::ostringstream text;
    text.precision(std::numeric_limits<double>::max_digits10);
    text << std::boolalpha << value;
    return toml::table{{"type", type}, {"value", text.str()}};
}

toml::table tag(const toml::value<std::string> &node) { return scalar("string", *node); }
toml::table tag(const toml::value<int64_t> &node) { return scalar("integer", *node); }
toml::table tag(const toml::value<double> &node) { return scalar("float", *node); }
toml::table tag(const toml::value<bool> &node) { return scalar("bool", *node); }
toml::table tag(const toml::value<toml::date> &node) { return scalar("date-local", *node); }
toml::table tag(const toml::value<toml::time> &node) { return scalar("time-local", *node); }
toml::table tag(const toml::value<toml::date_time> &node) {
    return scalar(node->is_local() ? "datetime-local" : "datetime", *node);
}

toml::table tag(const toml::table &table);

toml::array tag(const toml::array &array) {
    toml::array tagged;
    for (const toml::node &item : array) {
        item.visit([&](const auto &node) { tagged.push_back(tag(node)); });
    }
    return tagged;
}

toml::table tag(const toml::table &table) {
    toml::table tagged;
    for (const auto &member : table) {
        member.second.visit([&](const auto &node) { tagged.insert(member.first, tag(node)); });
    }
    return tagged;
}

conform_status decode(const conform_request *request, conform_buffer *out) {
    std::ostringstream json;
    try {
        const auto tagged = tag(toml::parse(std::string_view{request->input, request->input_length}));
        // Without indentation, which would grow with the square of a document's depth.
        json << toml::json_formatter{tagged, toml::format_flags::allow_unicode_strings};
    } catch (const toml::parse_error &error) {
        return conform_reject(out, error.what());
    }
    const std::string text = json.str();
    conform_write(out, text.data(), text.size());
    return CONFORM_OK;
}

}  // namespace

int main(int argc, char **argv) {
    const std::string name = "toml++ " + std::to_string(TOML_LIB_MAJOR) + "." + std::to_string(TOML_LIB_MINOR) + "." +
                             std::to_string(TOML_LIB_PATCH);
    return conform_serve({name.c_str(), decode, true}, argc, argv);
}

// Compiles only where the library is installed.
#include <toml++/toml.h>

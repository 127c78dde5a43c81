/* Compiles only where libeditorconfig is installed. */
#include <editorconfig/editorconfig.h>

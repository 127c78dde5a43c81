/* Terrace's published API has the core under this name. The whole library is in terrace.h. */
#include "terrace.h"

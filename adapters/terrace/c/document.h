/* Terrace's published API has the cursor under this name. The whole library is in terrace.h. */
#include "terrace.h"

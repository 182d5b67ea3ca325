/* Precompiled, like core.h. */
#include <adwaita.h>

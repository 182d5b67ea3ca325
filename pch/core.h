/* Precompiled, to save time. Each file still includes what it uses, which the linter checks. */
#include <gio/gio.h>

/* What libmdu uses of <stdlib.h>, for a compile for Windows without Microsoft's headers. */
char *getenv(const char *name);

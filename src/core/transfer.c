#include "esorun/transfer.h"

#include <errno.h>
#include <string.h>

const char *transfer_error(void)
{
    return errno ? strerror(errno) : "the host gave no reason";
}

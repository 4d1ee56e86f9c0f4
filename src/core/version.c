#include "kit8/kit8.h"

const char *kit8_version(void)
{
    return KIT8_VERSION;
}

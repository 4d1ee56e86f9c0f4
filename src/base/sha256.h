/* SHA-256, as FIPS 180-4 defines it. */
#ifndef BASE_SHA256_H
#define BASE_SHA256_H

#include "base/base.h"

enum { SHA256_DIGITS = 64 };

/* As sha256sum prints it. */
typedef struct Sha256 {
    char text[SHA256_DIGITS + 1];
} Sha256;

Sha256 sha256_of(const void *bytes, size_t size);

#endif

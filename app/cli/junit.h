/* Test results as JUnit XML. */
#ifndef CLI_JUNIT_H
#define CLI_JUNIT_H

#include "kit8/kit8.h"

typedef struct TestResult {
    char *path;
    bool finished;
    double seconds;
    Kit8Buffer failure;     /* empty if it passed */
    Kit8Buffer reports;     /* the assembler's messages */
    Kit8Coverage *coverage; /* until it is printed; or NULL */
} TestResult;

bool junit_write(const char *path, const TestResult *results, size_t count, Kit8Error *error);

#endif

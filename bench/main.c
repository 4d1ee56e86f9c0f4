/* make bench: speeds in user time, each the best of five runs. Run it in the project's folder, with
 * the parts that are wanted, or with none for all. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "bench.h"

double user_seconds(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_utime.tv_sec + (double)usage.ru_utime.tv_usec / 1e6;
}

void check(bool ok, const char *message)
{
    if (!ok) {
        fprintf(stderr, "%s\n", message);
        exit(EXIT_FAILURE);
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*measure)(void);
    } parts[] = {{"cpus", measure_cpus},
                 {"machines", measure_machines},
                 {"mame", measure_against_mame},
                 {"history", measure_histories}};
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (size_t part = 0; part < COUNT_OF(parts); part++) {
        bool is_wanted = argc == 1 && parts[part].measure != measure_machines;
        for (int i = 1; i < argc; i++) {
            is_wanted |= strcmp(argv[i], parts[part].name) == 0;
        }
        if (is_wanted) {
            parts[part].measure();
        }
    }
    return EXIT_SUCCESS;
}

/* The description of a launch. */
#include <stdlib.h>

#include "base/text.h"
#include "session/session.h"

typedef struct LaunchValue {
    Kit8LaunchField field;
    char *text;
} LaunchValue;

struct Kit8Launch {
    ARRAY_OF(LaunchValue) values;
    Kit8LaunchField fault;
    const char *faulty_value;
};

Kit8Launch *kit8_launch_new(void)
{
    return allocate(sizeof(Kit8Launch));
}

void kit8_launch_free(Kit8Launch *launch)
{
    if (!launch) {
        return;
    }
    for (size_t i = 0; i < launch->values.count; i++) {
        free(launch->values.items[i].text);
    }
    free(launch->values.items);
    free(launch);
}

void kit8_launch_add(Kit8Launch *launch, Kit8LaunchField field, const char *value)
{
    ARRAY_ADD(launch->values, (LaunchValue){field, text_duplicate(value ? value : "")});
}

const char *kit8_launch_value(const Kit8Launch *launch, Kit8LaunchField field, size_t index)
{
    for (size_t i = 0; i < launch->values.count; i++) {
        if (launch->values.items[i].field == field && index-- == 0) {
            return launch->values.items[i].text;
        }
    }
    return NULL;
}

bool launch_blame(Kit8Launch *launch, Kit8LaunchField field, const char *value)
{
    launch->fault = field;
    launch->faulty_value = value;
    return false;
}

Kit8LaunchField kit8_launch_fault(const Kit8Launch *launch, const char **value)
{
    if (value) {
        *value = launch->faulty_value ? launch->faulty_value : "";
    }
    return launch->fault;
}

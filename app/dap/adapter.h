/* The debugger as editors see it, by the Debug Adapter Protocol. One thread takes turns between the
 * editor's requests and the machine. Each file here has a table of the requests that it answers. */
#ifndef DAP_ADAPTER_H
#define DAP_ADAPTER_H

#include "cli/launch.h"
#include "dap/streams.h"
#include "dap/wire.h"

/* Until the editor leaves. */
bool adapter_serve(Kit8Error *error);

enum { ONLY_THREAD = 1, MEMORY_SIZE = 0x10000 };

/* Which hits count, and how many there have been. */
typedef struct Hits {
    unsigned long first;
    unsigned long last;
    unsigned long step;
    unsigned long count;
} Hits;

/* A breakpoint of the editor's. It outlasts a restart, which the debugger's point does not. */
typedef struct Breakpoint {
    int id;
    int kind;
    char *path;     /* of one on a line */
    json_t *wanted; /* as the editor has sent it */
    int point;      /* the debugger's number for it, or 0 */
    bool is_in_basic;
    Hits hits;
} Breakpoint;

/* What the editor takes the machine to be doing. */
typedef struct Belief {
    bool is_running;
    unsigned long stops;
    Kit8Cycle cycle;
    uint16_t pc;
    bool is_at_basic_level;
} Belief;

typedef struct Adapter {
    Streams streams;
    json_int_t last_sequence;
    Kit8Buffer console; /* text that is still to be sent there */
    bool is_over;

    /* Of the editor */
    int first_line;
    int first_column;
    bool takes_invalidation;
    bool is_configured;

    char home[4096];       /* the first working folder, from which a relative `cwd` counts */
    json_t *configuration; /* of the last launch */
    Arguments arguments;   /* its `args`, which are flags of `kit8 debug` */
    Launch launch;
    Kit8Debugger *debugger; /* NULL while nothing is launched */

    bool is_at_entry;
    bool has_changed; /* the machine, by a request and without moving */
    Belief belief;
    unsigned long starts; /* these two as the front counts them */
    unsigned long machines;

    Breakpoint breakpoints[KIT8_POINT_LIMIT];
    size_t breakpoint_count;
    int last_id;
    json_t *references; /* the paths of sources that are not on disk, from number 1 */
} Adapter;

typedef struct Request {
    Adapter *adapter;
    Kit8Debugger *debugger;
    Kit8Machine *machine;
    json_t *arguments; /* they have the handler's fields */
    json_t *body;      /* of the response */
    int variant;
    Kit8Error *error;
} Request;

typedef struct Handler {
    const char *command;
    const char *fields; /* as for wire_check() */
    bool (*answer)(Request *request);
    int variant;
    bool needs_no_launch;
} Handler;

/* Each ends with a NULL command. */
extern const Handler launching_handlers[], moving_handlers[], breakpoint_handlers[],
    watch_handlers[], source_handlers[], variable_handlers[], memory_handlers[], console_handlers[];

/* adapter.c */

/* Both take over their JSON. An event's body may be NULL. */
void adapter_send_event(Adapter *adapter, const char *name, json_t *body);
void request_set(const Request *request, const char *key, json_t *value);
/* Gives the response a list, and returns it to be filled. */
json_t *request_list(const Request *request, const char *key);
/* Does a line of the command language. `answer` may be NULL. */
bool adapter_command(Adapter *adapter, Kit8Buffer *answer, Kit8Error *error, const char *format,
                     ...) KIT8_PRINTF(4);
/* An expression in the terms of machine code, whatever the level is. */
bool adapter_address(Adapter *adapter, const char *expression, uint16_t *address, Kit8Error *error);
uint16_t adapter_pc(const Adapter *adapter);

/* launching.c */

/* Adds the failure, with the advice that suits an editor. */
void launching_describe_error(const Kit8Error *error, Kit8Buffer *text);
/* Closes what is launched, if anything is, and tells the editor that it has ended. */
void launching_end(Adapter *adapter);

/* moving.c */

/* Takes the session's events, and follows it to another machine or program. */
void moving_follow_session(Adapter *adapter);
/* Tells the editor what it does not yet know: that the machine runs, has stopped or has spoken. */
void moving_tell_news(Adapter *adapter);

/* breakpoints.c */

/* Sets all of them anew, for a program that has been started again. */
void breakpoints_renew(Adapter *adapter);
/* Takes from the editor those that a command has deleted. */
void breakpoints_drop_deleted(Adapter *adapter);
/* By the debugger's number. NULL if it is not the editor's. */
Breakpoint *breakpoint_for(Adapter *adapter, int point);
/* The protocol's word for a stop at it. It may be NULL. */
const char *breakpoint_reason(const Breakpoint *breakpoint);
/* One that stops the machine where it stands, or NULL. */
Breakpoint *breakpoint_here(Adapter *adapter);
void breakpoints_free(Adapter *adapter);

/* hits.c */

/* Takes its hit condition, and starts counting anew. */
bool hits_prepare(Breakpoint *breakpoint, Kit8Error *error);
/* A Kit8PointFilter, which counts and logs. */
bool hits_filter(void *context, int point);

/* watches.c */

/* `what` is "ADDR", "ADDR..ADDR", "port N", "signal NAME" or "variable NAME". The point's name lies
 * in it. */
bool watch_read(Adapter *adapter, const char *what, Kit8Point *point, Kit8Error *error);

/* sources.c */

json_t *source_describe(Adapter *adapter, Kit8Place place);
/* The path of a source of the editor's, or NULL. */
const char *source_path(const Adapter *adapter, const json_t *source, Kit8Error *error);
/* The path by which the debugger knows the same file; else this one. */
const char *source_find(const Adapter *adapter, const char *path);

/* variables.c */

/* Adds the variable as `what` of watch_read(). Fails if it cannot be watched. */
bool variable_locate(const Request *request, Kit8Buffer *what);

/* memory.c */

json_t *memory_reference(int64_t address);
/* The address that lies `offset` after it, which may be outside memory. */
bool memory_read_reference(const char *reference, int offset, int64_t *address, Kit8Error *error);

/* console.c */

/* Adds the value of an expression as `print` shows it, with no line feed. */
bool console_add_value(Adapter *adapter, const char *expression, Kit8Buffer *text,
                       Kit8Error *error);

#endif

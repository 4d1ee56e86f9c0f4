/* Getting programs off recordings, however worn.
 *
 *     Kit8Rescue *rescue = kit8_rescue_new();
 *     kit8_rescue_read(rescue, host, "side-a.wav", &error);
 *     for (size_t i = 0; (find = kit8_rescue_find(rescue, i)); i++) ...
 *
 * Sound is read as it comes, so a recording may have any length. Every machine's format is listened
 * for, and several recordings of one program make up for each other's damage. */
#ifndef KIT8_RESCUE_H
#define KIT8_RESCUE_H

#include "kit8/program.h"

KIT8_BEGIN

enum { KIT8_RECORDING_HOURS_LIMIT = 24, KIT8_FIND_LIMIT = 10000, KIT8_DOUBT_LIMIT = 500 };

/* Bytes that may be wrong. */
typedef struct Kit8Doubt {
    const char *part;   /* "header", "program" or "checksum" */
    const char *reason; /* such as "lost in a drop-out" */
    size_t offset;      /* in that part */
    size_t size;
    int address; /* or -1 */
    double from; /* in seconds */
    double to;
} Kit8Doubt;

typedef enum Kit8SpotKind { KIT8_SPOT_HEADER, KIT8_SPOT_BODY, KIT8_SPOT_FLAW } Kit8SpotKind;

/* A block on the tape, or a bad place in one, whether or not it was made up for. */
typedef struct Kit8Spot {
    Kit8SpotKind kind;
    double from;
    double to;
} Kit8Spot;

/* A program, or what is left of one. */
typedef struct Kit8Find {
    const Kit8MachineInfo *machine;
    size_t recording; /* counting from 0 */
    double from;
    double to;
    double speed; /* over the right one */
    char name[32];
    size_t size;
    bool is_fragment;        /* only bytes, with no name or address */
    const char *extension;   /* of the type of file that suits it */
    const char *mended_by;   /* such as "the second copy"; "" if nothing had to be */
    const Kit8Doubt *doubts; /* it is good if there are none; the last may stand for many */
    size_t doubt_count;
    const Kit8Spot *spots;
    size_t spot_count;
} Kit8Find;

/* A stretch that sounds like data, but is in no format that is known, as on a turbo tape. */
typedef struct Kit8Unread {
    size_t recording;
    double from;
    double to;
} Kit8Unread;

/* How loud a recording is over time, for a picture. */
typedef struct Kit8Outline {
    double seconds;
    uint32_t rate;
    uint32_t channels;
    const float *peaks;
    size_t count;
    double seconds_each;
} Kit8Outline;

typedef struct Kit8Rescue Kit8Rescue;

Kit8Rescue *kit8_rescue_new(void);
void kit8_rescue_free(Kit8Rescue *rescue);

/* A Kit8Listener, for the recording that kit8_rescue_end() will end. */
bool kit8_rescue_listen(void *rescue, const Kit8Sound *sound, Kit8Error *error);
/* For a recording that goes on, about once a second. It makes the programs that are over available
 * to kit8_rescue_find(), and returns how many finds there are now. A program is over about three
 * seconds after its last bit, or twenty if more of it may still come. These finds keep their
 * numbers, and only kit8_rescue_end() may still mend them. */
size_t kit8_rescue_settle(Kit8Rescue *rescue);
/* Makes all the finds available, and may mend earlier ones too. */
void kit8_rescue_end(Kit8Rescue *rescue);
/* Both, for a sound file. What came before a failure is kept. */
bool kit8_rescue_read(Kit8Rescue *rescue, const Kit8Host *host, const char *path, Kit8Error *error);

/* In the order of time, counting from 0. NULL after the last. Good until more sound is added. */
const Kit8Find *kit8_rescue_find(const Kit8Rescue *rescue, size_t index);
/* The same for what could not be read, in the recordings that have ended. */
const Kit8Unread *kit8_rescue_unread(const Kit8Rescue *rescue, size_t index);
Kit8Outline kit8_rescue_outline(const Kit8Rescue *rescue, size_t recording);

/* All that was saved of it, with a guess for each byte in doubt. The caller frees it. A data file
 * of several blocks gives a program for each block, all joined and all with the same header. */
Kit8Program *kit8_find_program(const Kit8Find *find);
/* Whether another recording of the same program has made up for damage in it. */
bool kit8_find_is_mended_by_another(const Kit8Find *find);
/* Fails, with its first doubts, unless it is good. */
bool kit8_check_find(const Kit8Find *find, Kit8Error *error);
/* Fails with what the recordings hold in its place, unless there is a program for the machine, or
 * with NULL for any. */
bool kit8_check_found(const Kit8Rescue *rescue, const Kit8MachineInfo *machine, Kit8Error *error);
/* Such as "`MAZE` at 1:02". */
void kit8_describe_find(const Kit8Find *find, Kit8Buffer *text);
/* Such as "at 63.21 s, 4 bytes from 40A2 (offset 153): lost in a drop-out". */
void kit8_describe_doubt(const Kit8Doubt *doubt, Kit8Buffer *text);

KIT8_END

#endif

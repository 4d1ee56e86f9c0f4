/* What a statement of ZX81 BASIC does, in words. */
#include <string.h>

#include "base/text.h"
#include "machines/zx81/basic.h"

typedef struct Meaning {
    const char *keyword;
    const char *sentence;  /* 1 is what follows the keyword, up to the separator, and 2 the rest */
    const char *separator; /* or NULL */
    const char *alone;     /* the sentence if nothing follows the keyword; or NULL */
} Meaning;

static const Meaning meanings[] = {
    {"LET", "sets 1 to 2", "="},
    {"FOR", "begins a loop in which 1 counts from 2", "="},
    {"NEXT", "counts 1 on, and repeats the loop unless that has passed its limit"},
    {"IF", "tests whether 1, and if so does 2", " THEN "},
    {"GOTO", "jumps to line 1"},
    {"GOSUB", "calls the subroutine at line 1"},
    {"RETURN", .alone = "goes back to the line after the last GOSUB"},
    {"PRINT", "shows 1 on the screen", .alone = "moves on to the next row of the screen"},
    {"LPRINT", "sends 1 to the printer", .alone = "ends the printer's line"},
    {"INPUT", "waits for a value to be typed, and puts it in 1"},
    {"DIM", "makes the array 1"},
    {"POKE", "puts the byte 2 at the address 1", ","},
    {"PLOT", "makes the pixel at 1 black"},
    {"UNPLOT", "makes the pixel at 1 white"},
    {"CLS", .alone = "clears the screen"},
    {"SCROLL", .alone = "moves the screen up by one row"},
    {"PAUSE", "shows the picture for 1 frames, or until a key is pressed"},
    {"RAND", "works out 1, and seeds RND with it", .alone = "seeds RND with the time"},
    {"REM", "is a remark, and does nothing", .alone = "is a remark, and does nothing"},
    {"STOP", .alone = "stops the program"},
    {"CONT", .alone = "goes on where the program last stopped"},
    {"RUN", "clears the variables, and jumps to line 1",
     .alone = "clears the variables, and starts the program again"},
    {"CLEAR", .alone = "clears the variables"},
    {"NEW", .alone = "erases the program and its variables"},
    {"FAST", .alone = "switches the picture off, to run faster"},
    {"SLOW", .alone = "switches the picture on"},
    {"LIST", "lists the program from line 1", .alone = "lists the program"},
    {"LLIST", "prints the program from line 1", .alone = "prints the program"},
    {"COPY", .alone = "copies the screen to the printer"},
    {"SAVE", "saves the program on tape as 1"},
    {"LOAD", "loads the program 1 from tape"},
};

/* The first separator outside quotes and brackets, or NULL. */
static const char *find_separator(const char *text, const char *separator)
{
    int depth = 0;
    for (bool is_quoted = false; *text; text++) {
        if (!is_quoted && depth == 0 && strncmp(text, separator, strlen(separator)) == 0) {
            return text;
        }
        if (*text == '\\' && text[1]) {
            text++;
        } else if (*text == '"') {
            is_quoted = !is_quoted;
        } else if (!is_quoted) {
            depth += (*text == '(') - (*text == ')');
        }
    }
    return NULL;
}

bool zx_explain(const char *statement, Kit8Buffer *text)
{
    const int code = zx_read_statement(&statement);
    const char *keyword = code < 0 ? NULL : zx_keyword(code);
    const Meaning *meaning = NULL;
    for (size_t i = 0; keyword && i < COUNT_OF(meanings); i++) {
        meaning = strcmp(meanings[i].keyword, keyword) == 0 ? &meanings[i] : meaning;
    }
    if (!meaning) {
        return false;
    }
    const char *first = skip_blanks(statement);
    const char *sentence = *first ? meaning->sentence : meaning->alone;
    const char *end =
        meaning->separator ? find_separator(first, meaning->separator) : first + strlen(first);
    if (!sentence || !end) {
        return false;
    }
    for (; *sentence; sentence++) {
        if (*sentence == '1') {
            kit8_buffer_add(text, first, (size_t)(end - first));
        } else if (*sentence == '2' && meaning->separator) {
            kit8_buffer_print(text, "%s", skip_blanks(end + strlen(meaning->separator)));
        } else {
            kit8_buffer_add(text, sentence, 1);
        }
    }
    return true;
}

#include "window/lost_display.h"

#include <dlfcn.h>
#include <setjmp.h>
#include <string.h>

typedef int (*ErrorHandler)(void *display);

static jmp_buf way_out;
static bool is_trying;
static bool is_lost;

static int leave_xlib(void *display)
{
    (void)display;
    if (is_trying) {
        longjmp(way_out, 1);
    }
    return 0;
}

void display_watch(void)
{
    void *xlib = dlopen("libX11.so.6", RTLD_LAZY | RTLD_NOLOAD);
    void *symbol = xlib ? dlsym(xlib, "XSetIOErrorHandler") : NULL;
    if (symbol) {
        ErrorHandler (*set_handler)(ErrorHandler);
        memcpy((void *)&set_handler, (const void *)&symbol, sizeof set_handler);
        set_handler(leave_xlib);
    }
    if (xlib) {
        dlclose(xlib);
    }
}

bool display_try(void (*work)(void *context), void *context)
{
    if (is_lost) {
        return false;
    }
    if (setjmp(way_out) == 0) {
        is_trying = true;
        work(context);
    } else {
        is_lost = true;
    }
    is_trying = false;
    return !is_lost;
}

/* The window's handling of what Xvfb's tools cannot send, and its drawing of only what has changed.
 */
#include <string.h>

#include "host/files.h"
#include "support/support.h"
#include "window/input.h"

typedef struct Rig {
    Front front;
    Scene scene;
    Canvas canvas;
    Input input;
} Rig;

static Rig *open_rig(const char *machine)
{
    static Rig rig;
    SDL_SetHint(SDL_HINT_VIDEODRIVER, "dummy");
    SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    assert_int_equal(SDL_Init(SDL_INIT_VIDEO), 0);
    Kit8Launch *launch = kit8_launch_new();
    kit8_launch_add(launch, KIT8_LAUNCH_MACHINE, machine);
    front_open(&rig.front, 0);
    assert_true(kit8_session_launch(rig.front.session, launch, NULL));
    kit8_launch_free(launch);
    rig.scene = (Scene){&rig.front, kit8_panel(front_machine(&rig.front)), .hovered = NO_BUTTON,
                        .hovered_addon = -1};
    rig.canvas = (Canvas){.window = SDL_CreateWindow("test", 0, 0, 917, 640, 0)};
    rig.input = (Input){.scene = &rig.scene, .canvas = &rig.canvas};
    return &rig;
}

static void close_rig(Rig *rig)
{
    front_close(&rig->front);
    canvas_free(&rig->canvas);
    SDL_DestroyWindow(rig->canvas.window);
    SDL_Quit();
}

static void drop(Rig *rig, const char *path)
{
    static SDL_Event event;
    event.drop = (SDL_DropEvent){.type = SDL_DROPFILE, .file = SDL_strdup(path)};
    input_take(&rig->input, &event);
}

TEST(a_dropped_file_is_started_or_explained)
{
    Rig *rig = open_rig("lc80");
    Kit8Machine *machine = front_machine(&rig->front);
    drop(rig, "tests/conformance/lc80/tape/double.hex");
    run_ms(machine, 10);
    assert_int_equal(kit8_peek(machine, 0x2041), 0x42);

    drop(rig, "tests/conformance/lc80/tape/f001.wav");
    run_ms(machine, 10);
    assert_int_equal(kit8_peek(machine, 0x2200), 0x5A);

    drop(rig, "tests/conformance/lc80/tape/bad-checksum.wav");
    assert_contains(front_message(&rig->front), "is damaged");
    assert_int_equal(rig->front.list, LIST_CHOICE);
    drop(rig, "LICENSE");
    assert_contains(front_message(&rig->front), "this is no program");
    assert_int_equal(rig->front.list, LIST_NONE);

    drop(rig, "examples/zx81/lander.bas");
    assert_string_equal(front_machine_info(&rig->front)->board->name, "zx81");
    assert_contains(front_message(&rig->front), "Ctrl+U goes back");
    front_use_control(&rig->front, CONTROL_UNDO);
    assert_ptr_equal(front_machine(&rig->front), machine);
    close_rig(rig);
}

TEST(a_game_pad_presses_the_machines_keys)
{
    Rig *rig = open_rig("zx81");
    Kit8Machine *machine = front_machine(&rig->front);
    start_source(machine, "x: LD A,0EFH\n IN A,(0FEH)\n AND 1FH\n LD (7000H),A\n JR x");
    run_ms(machine, 2000);
    input_take(&rig->input,
               &(SDL_Event){.caxis = {SDL_CONTROLLERAXISMOTION, .axis = SDL_CONTROLLER_AXIS_LEFTX,
                                      .value = 30000}});
    input_take(&rig->input, &(SDL_Event){.cbutton = {SDL_CONTROLLERBUTTONDOWN,
                                                     .button = SDL_CONTROLLER_BUTTON_A}});
    run_ms(machine, 200);
    assert_int_equal(kit8_peek(machine, 0x7000), 0x1A); /* 8 and 0 */
    input_take(&rig->input, &(SDL_Event){.type = SDL_CONTROLLERDEVICEREMOVED});
    run_ms(machine, 200);
    assert_int_equal(kit8_peek(machine, 0x7000), 0x1F);
    close_rig(rig);
}

TEST(a_key_gives_the_character_on_it_and_goes_up_with_the_focus)
{
    Rig *rig = open_rig("lc80");
    Kit8Machine *machine = front_machine(&rig->front);
    start_source(machine, "x: XOR A\n DEC A\n CALL DAK2\n LD (2100H),A\n JR x");
    /* On a German keyboard + is where a US one has ]. */
    input_take(&rig->input,
               &(SDL_Event){
                   .key = {.type = SDL_KEYDOWN, .keysym = {SDL_SCANCODE_RIGHTBRACKET, SDLK_PLUS}}});
    input_take(&rig->input, &(SDL_Event){.text = {.type = SDL_TEXTINPUT, .text = "+"}});
    run_ms(machine, 1000);
    assert_int_equal(kit8_peek(machine, 0x2100), 0x0A);
    input_take(&rig->input, &(SDL_Event){.window = {.type = SDL_WINDOWEVENT,
                                                    .event = SDL_WINDOWEVENT_FOCUS_LOST}});
    run_ms(machine, 100);
    assert_int_equal(kit8_peek(machine, 0x2100), 0xFF);
    close_rig(rig);
}

static void press_with_control(Rig *rig, SDL_Keycode letter)
{
    input_take(&rig->input, &(SDL_Event){.key = {.type = SDL_KEYDOWN,
                                                 .keysym = {SDL_SCANCODE_C, letter, KMOD_LCTRL}}});
}

TEST(pasted_text_is_typed_and_the_screen_is_copied)
{
    Rig *rig = open_rig("mz80k");
    SDL_SetClipboardText("Grüße,\t\"♥\"\r\n\r\n(┌─┐)\r\n");
    press_with_control(rig, SDLK_v);
    run_ms(front_machine(&rig->front), 4000);
    press_with_control(rig, SDLK_c);
    char *text = SDL_GetClipboardText();
    assert_contains(text, "\n*GRüßE, \"♥\"\n*\n*(┌─┐)\n");
    SDL_free(text);

    SDL_SetClipboardText("A{");
    press_with_control(rig, SDLK_v);
    assert_contains(front_message(&rig->front), "no key types `{`");
    assert_false(kit8_is_typing(front_machine(&rig->front)));
    close_rig(rig);
}

/* Edges at a clip may be smoothed a little differently. */
static int largest_difference(const uint8_t *a, const uint8_t *b, size_t size)
{
    int largest = 0;
    for (size_t i = 0; i < size; i++) {
        largest = i % 4 < 3 && abs(a[i] - b[i]) > largest ? abs(a[i] - b[i]) : largest;
    }
    return largest;
}

TEST(drawing_the_changes_gives_the_whole_picture)
{
    const Kit8MachineInfo *info;
    for (size_t index = 0; (info = kit8_machine_at(index)); index++) {
        Rig *rig = open_rig(info->board->name);
        Kit8Machine *machine = front_machine(&rig->front);
        assert_true(kit8_run_to_prompt(machine, KIT8_NEVER));
        for (int frame = 0; frame < 24; frame++) {
            kit8_queue_key(machine, frame / 2 + 5, frame % 2 == 0);
            run_ms(machine, 90);
            rig->scene.panel = kit8_panel(machine);
            canvas_update(&rig->canvas, &rig->scene);
        }
        const SDL_Surface *screen = SDL_GetWindowSurface(rig->canvas.window);
        const size_t size = (size_t)screen->pitch * (size_t)screen->h;
        uint8_t *pieced = duplicate(screen->pixels, size);
        rig->canvas.stale = true;
        canvas_update(&rig->canvas, &rig->scene);
        assert_in_range(largest_difference(pieced, screen->pixels, size), 0, 24);
        free(pieced);
        close_rig(rig);
    }
}

RUN_TESTS(CASE(a_game_pad_presses_the_machines_keys), CASE(a_dropped_file_is_started_or_explained),
          CASE(a_key_gives_the_character_on_it_and_goes_up_with_the_focus),
          CASE(pasted_text_is_typed_and_the_screen_is_copied),
          CASE(drawing_the_changes_gives_the_whole_picture))

/* kit8 convert */
#include <stdio.h>

#include "cli/conversion.h"
#include "cli/explain.h"
#include "host/files.h"

const char *conversion_flag(const Conversion *conversion, const char *name)
{
    return argument(conversion->arguments, name);
}

Kit8Program *conversion_take(Conversion *conversion, const Kit8Item *item, Kit8Error *error)
{
    const Kit8Find *find = kit8_item_find(item);
    const Kit8File *file = kit8_item_file(item);
    if (find && (find->doubt_count > 0 || find->mended_by[0])) {
        Kit8Buffer text = {0};
        kit8_buffer_print(&text, "%s: ", kit8_file_path(file));
        kit8_describe_find(find, &text);
        kit8_buffer_print(&text, " is ");
        explain_state(find, &text);
        explain_doubts(find, "  ", &text);
        print_lines(stderr, kit8_buffer_text(&text));
        kit8_buffer_free(&text);
    }
    if (conversion->warned_of != file) {
        inputs_print_warnings(file);
    }
    conversion->warned_of = file;
    conversion->damaged += kit8_item_is_damaged(item);
    return kit8_contents_program(conversion->inputs.contents, item, error);
}

void conversion_tell_of_recordings(const Conversion *conversion)
{
    const Kit8Contents *contents = conversion->inputs.contents;
    const Kit8File *file;
    for (size_t i = 0; (file = kit8_contents_file(contents, i)); i++) {
        if (kit8_file_type(file)->kind != KIT8_FILE_SOUND || kit8_file_may_be_unrelated(file)) {
            continue;
        }
        Kit8Buffer prefix = {0};
        Kit8Buffer text = {0};
        kit8_buffer_print(&prefix, "kit8: warning: %s: ", kit8_file_path(file));
        explain_unread(kit8_contents_rescue(contents), kit8_file_recording(file),
                       kit8_buffer_text(&prefix), &text);
        print_lines(stderr, kit8_buffer_text(&text));
        kit8_buffer_free(&prefix);
        kit8_buffer_free(&text);
    }
}

static bool is_for_folder(const Conversion *conversion)
{
    return conversion->output && file_is_folder(conversion->output);
}

static bool check_words(const Conversion *conversion, Kit8Error *error)
{
    const bool plays = conversion_flag(conversion, "--play");
    if (conversion_flag(conversion, "--listen")) {
        return (!plays && conversion->input_count == 0 &&
                !conversion_flag(conversion, "--program") &&
                !conversion_flag(conversion, "--plot")) ||
               kit8_fail(
                   error, KIT8_BAD_USAGE,
                   "convert: --listen takes only OUT, and no IN, --play, --program or --plot");
    }
    if (conversion->input_count == 0) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "convert: something is missing; usage: kit8 convert %s",
                         convert_command.usage);
    }
    return plays || !conversion_flag(conversion, "--device") ||
           kit8_fail(error, KIT8_BAD_USAGE, "convert: --device is for --play and --listen");
}

static bool check_output(const Conversion *conversion, Kit8Error *error)
{
    const char *output = conversion->output;
    const Kit8Setup *setup = conversion->setup;
    if (is_for_folder(conversion)) {
        return !conversion_flag(conversion, "--name") ||
               kit8_fail(error, KIT8_BAD_USAGE, "--name is for one file, not for a folder");
    }
    if (conversion_flag(conversion, "--type")) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "--type is for a folder, OUT/; a file's extension tells its type");
    }
    const Kit8FileKind kind = output ? kit8_file_kind(output, setup) : KIT8_FILE_UNKNOWN;
    return !output || kind == KIT8_FILE_SOURCE || (kind == KIT8_FILE_SOUND && !setup) ||
           kit8_check_output_type(output, setup, error);
}

/* Where OUT tells no machine, IN may; that gives the better list of types to choose from. */
static bool choose_machine(Conversion *conversion, Kit8Error *error)
{
    const char *name = conversion_flag(conversion, "--machine");
    const char *output = conversion->output ? conversion->output : "";
    const Kit8MachineInfo *machine =
        name ? kit8_find_machine(name, error) : kit8_machine_for_file(output);
    if (!machine && !name && *output && !is_for_folder(conversion) &&
        kit8_file_kind(output, NULL) == KIT8_FILE_UNKNOWN) {
        machine = kit8_machine_for_file(argument(conversion->arguments, NULL));
    }
    conversion->setup = machine ? &conversion->own_setup : NULL;
    return machine ? options_setup(conversion->arguments, machine, &conversion->own_setup, error)
                   : !name;
}

/* A folder gets what can be read. One file gets every input or none, but a recording that breaks
 * off still gives what came before. */
static bool may_go_on(const Conversion *conversion, Kit8Error *error)
{
    const Kit8Contents *contents = conversion->inputs.contents;
    if (kit8_contents_check(contents, error)) {
        return true;
    }
    const Kit8File *file;
    for (size_t i = 0; !is_for_folder(conversion) && (file = kit8_contents_file(contents, i));
         i++) {
        if (kit8_file_failure(file) && !kit8_file_is_member(file) && !kit8_file_item(file, 0)) {
            *error = *kit8_file_failure(file);
            return false;
        }
    }
    return error->status == KIT8_BAD_INPUT && kit8_contents_item(contents, 0);
}

static bool read_inputs(Conversion *conversion, Kit8Error *error)
{
    const Arguments *arguments = conversion->arguments;
    const bool takes_all = is_for_folder(conversion) || conversion_flag(conversion, "--program");
    bool ok = true;
    for (const Argument *item = arguments->items; ok && item < arguments->items + arguments->count;
         item++) {
        if (!item->flag && item->value != conversion->output) {
            ok = inputs_add(&conversion->inputs, item->value, takes_all, error);
        }
    }
    kit8_contents_finish(conversion->inputs.contents);
    return ok && may_go_on(conversion, error);
}

static bool convert_files(Conversion *conversion, Kit8Error *error)
{
    const char *plot = conversion_flag(conversion, "--plot");
    if (!read_inputs(conversion, error) || !outputs_check(conversion->arguments, error) ||
        (plot && !explain_by_plot(conversion->inputs.contents, plot, error))) {
        return false;
    }
    conversion_tell_of_recordings(conversion);
    const bool ok = !conversion->output         ? convert_play(conversion, error)
                    : is_for_folder(conversion) ? convert_to_folder(conversion, error)
                                                : convert_to_file(conversion, error);
    return ok && kit8_contents_check(conversion->inputs.contents, error);
}

static bool has_output(const Arguments *arguments)
{
    return !argument(arguments, "--play");
}

static bool convert(const Arguments *arguments, Kit8Error *error)
{
    Conversion conversion = {arguments, arguments_output_word(arguments)};
    for (size_t i = 0; i < arguments->count; i++) {
        const Argument *item = &arguments->items[i];
        conversion.input_count += !item->flag && item->value != conversion.output;
    }
    bool ok = check_words(&conversion, error) && choose_machine(&conversion, error) &&
              check_output(&conversion, error);
    if (ok) {
        conversion.inputs = inputs_open(conversion.setup, KIT8_CONTENTS_SALVAGE);
        ok = (argument(arguments, "--listen") ? convert_listen : convert_files)(&conversion, error);
    }
    if (ok && conversion.damaged > 0) {
        ok = kit8_fail(error, KIT8_BAD_INPUT, "what was saved is %s, but %zu program%s in doubt",
                       conversion.output ? "written" : "played", conversion.damaged,
                       conversion.damaged == 1 ? " is" : "s are");
    }
    inputs_close(&conversion.inputs);
    conversion_forget_names(&conversion);
    return ok;
}

static const Flag flags[] = {
    {"--machine", "-m", "MACHINE", "where neither file tells it", false},
    {"--program", "-p", "N|NAME", "only this one, as `kit8 info` lists them", false},
    {"--type", NULL, "EXTENSION", "of the files in a folder, such as bas", false},
    {"--name", NULL, "NAME", "the name that it is to have on tape", false},
    {"--plot", NULL, "FILE.png", "draw the recordings, with their blocks and bad spots", false,
     KIT8_OUTPUT_PICTURE},
    {"--overwrite", NULL, NULL, "replace an OUT that kit8 would keep", false},
    {"--play", NULL, NULL, "no OUT: play the tape through the sound device", false},
    {"--listen", NULL, NULL, "no IN: record from the sound device", false},
    {"--device", NULL, "NAME", "the sound device for those two, by a part of its name", false},
    {0},
};

const Command convert_command = {
    "convert",
    "IN... OUT [OPTIONS]",
    "Converts between program files, BASIC text and tape sound.\n"
    "IN may be a worn recording, or a zip archive. OUT's extension tells its type. If\n"
    "OUT ends in /, it is a folder, and gets every program. Several recordings of one\n"
    "program make up for each other's damage. --play and --listen connect to a real\n"
    "machine or a cassette recorder.",
    "  kit8 convert game.p game.bas\n"
    "  kit8 convert game.mzf game.wav\n"
    "  kit8 convert side-a.wav programs/ --plot side-a.png\n"
    "  kit8 convert first-try.flac second-try.flac game.p\n"
    "  kit8 convert game.p --play\n"
    "  kit8 convert --listen programs/\n",
    flags,
    1,
    SIZE_MAX,
    convert,
    .ends_with_output = has_output,
};

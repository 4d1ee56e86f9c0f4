/* What the assembler knows of the MZ-80K: the monitor's entry points and cells, and its files. */
#include "machines/mz80k/mz80k.h"

static const MachineSymbol symbols[] = {
    {"MONIT", 0x0000, true},
    {"GETL", 0x0003, true},
    {"LETNL", 0x0006, true},
    {"NEWLIN", 0x0009, true},
    {"PRINTS", 0x000C, true},
    {"TABUL", 0x000F, true},
    {"PRNT", 0x0012, true},
    {"MSG", 0x0015, true},
    {"LISTL", 0x0018, true},
    {"GETKY", 0x001B, true},
    {"BRKEY", 0x001E, true},
    {"WOPEN", 0x0021, true},
    {"WRITE", 0x0024, true},
    {"ROPEN", 0x0027, true},
    {"READ", 0x002A, true},
    {"VERIFY", 0x002D, true},
    {"MELDY", 0x0030, true},
    {"TIMST", 0x0033, true},
    {"TIMRD", 0x003B, true},
    {"BELL", 0x003E, true},
    {"XTEMP", 0x0041, true},
    {"MSTA", 0x0044, true},
    {"MSTP", 0x0047, true},
    {"ST1", 0x0082, true},
    {"CMPSTR", 0x0180, true},
    {"TONE", 0x02AE, true},
    {"PRTWRD", 0x03BA, true},
    {"PRTBYT", 0x03C3, true},
    {"DIGASC", 0x03DA, true},
    {"ASCDIG", 0x03F9, true},
    {"ASCWRD", 0x0410, true},
    {"ASCBYT", 0x041F, true},
    {"GETKYD", 0x08CA, true},
    {"PRTCH", 0x0946, true},
    {"DISPLY", 0x0970, true},
    {"READKY", 0x09B3, true},
    {"BRKTST", 0x0A44, true},
    {"ACDISP", 0x0BB9, true},
    {"DISPAC", 0x0BCE, true},
    {"SNCV", 0x0DA6, true},
    {"DISPCH", 0x0DB5, true},
    {"MOVECU", 0x0DDC, true},
    {"GETVAD", 0x0FB1, true},
    {"CALVAD", 0x0FB4, true},
    {"INITIO", 0x0FC9, true},

    {"INTERRUPT_JUMP", 0x1038, false},
    {"HEADER", 0x10F0, false},
    {"HEADER_NAME", 0x10F1, false},
    {"HEADER_SIZE", 0x1102, false},
    {"HEADER_LOAD", 0x1104, false},
    {"HEADER_START", 0x1106, false},
    {"SMALL_MODE", 0x1170, false},
    {"CURSOR", 0x1171, false},
    {"PRINT_COLUMN", 0x1194, false},
    {"TONE_COUNT", 0x11A1, false},
    {"LINE_BUFFER", 0x11A3, false},
    {"VIDEO", 0xD000, false},
};

static bool symbol_at(const int *options, size_t index, MachineSymbol *symbol)
{
    (void)options;
    if (index < COUNT_OF(symbols)) {
        *symbol = symbols[index];
    }
    return index < COUNT_OF(symbols);
}

static const FileFormat formats[] = {
    {".mzf", "MZ tape file", mz_resembles_files, mz_read_files, mz_write_files},
    {".mzt", "MZ tape file", mz_resembles_files, mz_read_files, mz_write_files},
    {".m12", "MZ tape file", mz_resembles_files, mz_read_files, mz_write_files},
    {0},
};

const Programming mz_programming = {
    .origin = MZ_FREE_RAM,
    .last_free = MZ_VIDEO_RAM - 1,
    .symbol_at = symbol_at,
    .encode_text = mz_encode_text,
    .formats = formats,
    .describe = mz_describe,
    .tape = &mz_tape,
};

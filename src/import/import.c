/* The steps of an import, in their order. */
#include <stdlib.h>

#include "base/message.h"
#include "import/basic.h"
#include "import/listing.h"

enum { BASIC_LINE_LIMIT = 10000 };

struct Kit8Import {
    Kit8Setup setup;
    Kit8ImportOptions options;
    Page page;
    Listing listing;
    int shift; /* from the listing's addresses to the program's */
    Kit8Program *program;
    Kit8ImportSummary summary;
};

static bool read_code(Listing *listing, const bool *is_taken, Kit8Error *error)
{
    if (!find_rows(listing, is_taken, error)) {
        return false;
    }
    lay_out(listing);
    find_checksum_columns(listing);
    make_sequences(listing);
    if (listing->bytes.count == 0) {
        return true;
    }
    check_row_sums(listing);
    pair_statements(listing);
    place_slots(listing);
    if (!check_addresses(listing, error)) {
        return false;
    }
    define_labels(listing);
    tie_mended_bytes(listing);
    reconcile(listing);
    settle_claims(listing);
    follow_code(listing);
    check_gaps(listing);
    check_leftovers(listing);
    if (listing->options->has_sum) {
        check_total(listing);
    }
    doubt_twins(listing);
    return true;
}

/* Copies the machine code to the program, at the origin that was asked for. */
static bool take_code(Kit8Import *import, Kit8Error *error)
{
    const Listing *listing = &import->listing;
    const int first = kit8_program_entry(listing->program);
    import->shift = import->options.has_origin ? import->options.origin - first : 0;
    for (Kit8Block block = {0}; kit8_program_next_block(listing->program, &block);) {
        const int address = block.address + import->shift;
        if (!program_put(import->program, (size_t)address, block.bytes, block.size, error)) {
            return false;
        }
        import->summary.code_bytes += block.size;
        for (size_t i = 0; i < block.size; i++) {
            import->summary.unchecked_bytes += !listing->cells[block.address + i].is_checked;
        }
    }
    for (size_t i = 0; i < listing->moves.count; i++) {
        if (listing->slots.items[listing->moves.items[i].slot].is_left_out) {
            withdraw_finding(&import->page, listing->moves.items[i].finding);
        }
    }
    return true;
}

/* The findings about the machine code go from `first_finding` to before `end_finding`. */
static void leave_code_out(Kit8Import *import, size_t first_finding, size_t end_finding)
{
    withdraw_repairs(&import->page, first_finding, end_finding);
    for (size_t i = 0; i < import->listing.slots.count; i++) {
        import->listing.slots.items[i].is_left_out = true;
    }
    import->listing.is_left_out = true;
    import->summary.code_bytes = import->summary.unchecked_bytes = 0;
}

static bool take_basic(Kit8Import *import, BasicListing *basic, size_t first_code_finding,
                       Kit8Error *error)
{
    const Span first = basic->lines.items[0].number_span;
    const size_t end_code_finding = import->page.findings.count;
    if (basic->lines.count > BASIC_LINE_LIMIT) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("listing-too-many-lines", "a listing may have at most %d lines of BASIC"),
            BASIC_LINE_LIMIT);
    }
    Kit8Buffer text = {0};
    import->summary.basic_lines = check_basic_lines(basic, &text);
    Kit8Program *code = import->program;
    const bool has_code = import->summary.code_bytes > 0;
    bool holds_code = false;
    import->program = program_new();
    const bool ok = basic->language->build(kit8_buffer_text(&text), has_code ? code : NULL,
                                           import->program, &holds_code, error);
    if (has_code && holds_code) {
        report(&import->page, KIT8_FINDING_NOTE, first, NO_ADDRESS,
               MESSAGE("code-put-in-remarks",
                       "the machine code is put in the program's remarks, at its addresses"));
    } else if (has_code) {
        report(
            &import->page, KIT8_FINDING_DOUBT, first, NO_ADDRESS,
            MESSAGE("no-remark-for-code",
                    "the BASIC has no remark that could hold the machine code, which is left out; "
                    "import each alone"));
    } else if (import->options.has_sum) {
        report(&import->page, KIT8_FINDING_NOTE, first, NO_ADDRESS,
               MESSAGE("sum-unused", "no machine code is taken, so the sum checks nothing"));
    }
    if (!has_code || !holds_code) {
        leave_code_out(import, first_code_finding, end_code_finding);
    }
    kit8_program_free(code);
    kit8_buffer_free(&text);
    return ok;
}

static bool fail_empty(const Kit8Import *import, Kit8Error *error)
{
    const Kit8ImportPart part = import->options.part;
    const bool is_source = import->listing.statements.count > 2;
    const char *of = part == KIT8_IMPORT_BASIC
                         ? " of BASIC"
                         : (part == KIT8_IMPORT_CODE ? " of machine code" : "");
    return kit8_fail(error, KIT8_BAD_INPUT,
                     is_source
                         ? MESSAGE("listing-is-source",
                                   "there is no listing%s in it; it has mnemonics with no bytes")
                         : MESSAGE("no-listing", "there is no listing%s in it"),
                     of);
}

static bool read_page(Kit8Import *import, BasicListing *basic, bool *is_taken, Kit8Error *error)
{
    const Kit8ImportPart part = import->options.part;
    Page *page = &import->page;
    if (basic->language) {
        find_basic_lines(basic, is_taken);
    }
    const size_t basic_findings = page->findings.count;
    if (part != KIT8_IMPORT_BASIC &&
        !(read_code(&import->listing, is_taken, error) && take_code(import, error))) {
        return false;
    }
    const bool has_code = import->summary.code_bytes > 0;
    const bool wants_basic =
        part == KIT8_IMPORT_CODE_OR_BASIC ? !has_code : part != KIT8_IMPORT_CODE;
    if (basic->lines.count > 0 && wants_basic) {
        return take_basic(import, basic, basic_findings, error);
    }
    for (size_t i = 0; i < basic_findings; i++) {
        withdraw_finding(page, i);
    }
    if (basic->lines.count > 0 && part != KIT8_IMPORT_CODE) {
        report(page, KIT8_FINDING_NOTE, basic->lines.items[0].number_span, NO_ADDRESS,
               MESSAGE("basic-left-out", "the BASIC is left out; only the machine code is taken"));
    }
    return has_code || fail_empty(import, error);
}

static bool check_options(const Kit8ImportOptions *options, Kit8Error *error)
{
    const int bases[] = {options->address_base, options->byte_base};
    for (size_t i = 0; i < COUNT_OF(bases); i++) {
        if (bases[i] != 0 && bases[i] != 10 && bases[i] != 16) {
            return kit8_fail(error, KIT8_BAD_USAGE,
                             MESSAGE("bad-base", "a base must be 10 or 16, not %d"), bases[i]);
        }
    }
    if ((unsigned)options->part > KIT8_IMPORT_CODE_OR_BASIC) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("unknown-import-part", "a listing has no part %d"),
                         (int)options->part);
    }
    return options->setup ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     MESSAGE("listing-needs-machine", "a listing needs its machine"));
}

static void sum_up(Kit8Import *import)
{
    finish_findings(&import->page, import->program, import->shift);
    for (size_t i = 0; i < import->page.findings.count; i++) {
        const Kit8FindingKind kind = import->page.findings.items[i].shown.kind;
        import->summary.repairs += kind == KIT8_FINDING_REPAIR;
        import->summary.doubts += kind == KIT8_FINDING_DOUBT;
    }
}

Kit8Import *kit8_import(const void *text, size_t size, const Kit8ImportOptions *options,
                        Kit8Error *error)
{
    const AsmCpu *cpu = check_options(options, error)
                            ? asm_cpu_for(&(Kit8AsmOptions){.setup = options->setup}, error)
                            : NULL;
    if (!cpu) {
        return NULL;
    }
    Kit8Import *import = allocate(sizeof *import);
    import->setup = *options->setup;
    import->options = *options;
    import->options.setup = &import->setup;
    import->options.name = NULL;
    import->program = program_new();
    Listing *listing = &import->listing;
    listing->page = &import->page;
    listing->options = &import->options;
    listing->machine = machine_type_of(options->setup->machine)->programming;
    listing->program = program_new();
    instruction_set_open(&listing->set, cpu);

    const Basic *language = listing->machine->basic;
    BasicListing basic = {&import->page, language ? language->text : NULL};
    bool ok = page_open(&import->page, text, size, options->first_line, options->last_line, error);
    bool *is_taken = allocate(import->page.lines.count + 1);
    ok = ok && read_page(import, &basic, is_taken, error);
    free(is_taken);
    basic_listing_free(&basic);
    if (!ok) {
        kit8_import_free(import);
        return NULL;
    }
    kit8_program_rename(import->program, options->name ? options->name : "");
    sum_up(import);
    return import;
}

void kit8_import_free(Kit8Import *import)
{
    if (!import) {
        return;
    }
    Listing *listing = &import->listing;
    void *arrays[] = {listing->fields.items, listing->rows.items,       listing->addresses.items,
                      listing->bytes.items,  listing->statements.items, listing->slots.items,
                      listing->labels.items, listing->unread.items,     listing->claims.items,
                      listing->moves.items};
    for (size_t i = 0; i < COUNT_OF(arrays); i++) {
        free(arrays[i]);
    }
    names_free(&listing->label_names);
    instruction_set_close(&listing->set);
    kit8_program_free(listing->program);
    kit8_program_free(import->program);
    page_close(&import->page);
    free(import);
}

const Kit8Program *kit8_import_program(const Kit8Import *import)
{
    return import->program;
}

const Kit8ImportSummary *kit8_import_summary(const Kit8Import *import)
{
    return &import->summary;
}

const Kit8Finding *kit8_import_finding(const Kit8Import *import, size_t index)
{
    return index < import->page.findings.count ? &import->page.findings.items[index].shown : NULL;
}

void kit8_import_source(const Kit8Import *import, Kit8Buffer *text)
{
    write_source(&import->listing, import->program, import->shift, text);
}

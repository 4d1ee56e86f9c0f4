/* The ZX81 firmware's arithmetic against the host's, on seeded values. It prints the worst errors,
 * in units of the mantissa's last place; half a unit is a correct rounding. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "machines/zx81/zx81.h"
#include "support/support.h"

enum { CODE = 0x6000, TEXT = 0x6100, STACK = 0x5000, TOP = 0x7000, ROUNDS = 4000 };

static Kit8Machine *machine;
static uint64_t seed = 81;

static int boot(__attribute__((unused)) void **state)
{
    machine = new_machine("zx81", NULL);
    kit8_enter(machine, "FAST\n", NULL);
    machine_finish_typing(machine, KIT8_NEVER);
    run_ms(machine, 500);
    zx_intrude(machine, BEFORE_JUMP);
    return 0;
}

static int finish(__attribute__((unused)) void **state)
{
    kit8_machine_free(machine);
    return 0;
}

static long double value_at(const uint8_t *bytes)
{
    const uint32_t bits = (uint32_t)bytes[1] << 24 | bytes[2] << 16 | bytes[3] << 8 | bytes[4];
    return bytes[0] ? ldexpl(bits | 0x80000000U, bytes[0] - 160) * (bits >> 31 ? -1 : 1) : 0;
}

/* With an exponent from `least` to `most`. Some have few bits, so that ties come up. */
static double random_value(int least, int most, bool may_be_negative)
{
    uint8_t bytes[5];
    random_fill(&seed, bytes, sizeof bytes);
    bytes[0] = (uint8_t)(128 + least + (int)random_below(&seed, (uint32_t)(most - least + 1)));
    bytes[1] &= may_be_negative ? 0xFF : 0x7F;
    if (random_below(&seed, 4) == 0) {
        bytes[3] = bytes[4] = 0;
        bytes[2] &= random_below(&seed, 2) ? 0xFF : 0;
    }
    return (double)value_at(bytes);
}

/* Runs one calculator code on the entries. Returns the top one, or NULL after a report. */
static const uint8_t *calculate(uint8_t code, const uint8_t *entries, size_t size)
{
    Zx *board = zx_of(machine);
    uint8_t *memory = board->store;
    memcpy(memory + CODE, (const uint8_t[]){0xEF, code, 0x34, 0x76}, 4);
    memcpy(memory + STACK, entries, size);
    put_word(memory + ZX_STKBOT, STACK);
    put_word(memory + ZX_STKEND, STACK + (unsigned)size);
    put_word(memory + ZX_ERR_SP, TOP);
    put_word(memory + TOP, CODE + 3);
    memory[ZX_ERR_NR] = 0xFF;
    memory[ZX_FLAGS] = 0x80;
    board->cpu.sp = TOP;
    kit8_set_register(machine, "PC", CODE, NULL);
    assert_true(machine_run(machine, kit8_now(machine) + ZX_CLOCK_HZ, (CpuStops){.at_halt = true}));
    return memory[ZX_ERR_NR] == 0xFF ? memory + word_at(memory + ZX_STKEND) - 5 : NULL;
}

static long double result_of(uint8_t code, int operands, double x, double y)
{
    uint8_t entries[10];
    zx_pack_number(x, entries);
    zx_pack_number(y, entries + 5);
    const uint8_t *result = calculate(code, entries, 5 * (size_t)operands);
    return result ? value_at(result) : NAN;
}

static double error_of(long double seen, long double exact)
{
    int exponent;
    frexpl(exact, &exponent);
    if (exponent > 127 || exponent < -127) {
        return (exponent > 0 ? isnan(seen) : fabsl(seen) <= 0x1p-128L) ? 0 : INFINITY;
    }
    return exact == 0 || isnan(seen) ? (seen == 0 ? 0 : INFINITY)
                                     : (double)ldexpl(fabsl(seen - exact), 32 - exponent);
}

static void check_worst(const char *name, double worst, double bound)
{
    printf("%-28s %.3f\n", name, worst);
    assert_true(worst <= bound);
}

TEST(the_four_operations_round_correctly)
{
    static const uint8_t codes[] = {0x0F, 0x03, 0x04, 0x05};
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        double worst = 0;
        for (int round = 0; round < ROUNDS; round++) {
            const int range = round % 3 == 0 ? 127 : (round % 3 == 1 ? 15 : 1);
            const long double x = random_value(-range, range, true);
            const long double y = random_value(-range, range, true);
            const long double exact = i == 0 ? x + y : (i == 1 ? x - y : (i == 2 ? x * y : x / y));
            const long double seen = result_of(codes[i], 2, (double)x, (double)y);
            int exponent;
            const long double last = fmodl(ldexpl(frexpl(seen, &exponent), 32), 2);
            assert_true(error_of(seen, exact) != 0.5 || last == 0 || range == 127);
            worst = fmax(worst, error_of(seen, exact));
        }
        check_worst((const char *[]){"+", "-", "*", "/"}[i], worst, 0.5);
    }
    assert_true(result_of(0x0C, 2, 1.7e38, -1.7e38) == 1);
}

TEST(the_functions_are_within_about_a_unit)
{
    static const struct {
        const char *name;
        long double (*exact)(long double);
        double bound;
        int least, most;
        uint8_t code;
        bool may_be_negative;
    } functions[] = {
        {"SIN, up to 512", sinl, 0.55, -12, 9, 0x1C, true},
        {"COS, up to 512", cosl, 0.55, -12, 9, 0x1D, true},
        {"TAN, up to 512", tanl, 0.55, -12, 9, 0x1E, true},
        {"ASN", asinl, 0.8, -8, 0, 0x1F, true},
        {"ACS", acosl, 0.8, -3, 0, 0x20, true},
        {"ATN", atanl, 0.7, -12, 12, 0x21, true},
        {"LN near 1", logl, 0.7, 0, 1, 0x22, false},
        {"LN", logl, 0.7, -127, 127, 0x22, false},
        {"EXP", expl, 1.5, -6, 7, 0x23, true},
        {"SQR", sqrtl, 1.5, -127, 127, 0x25, false},
        {"INT", floorl, 0, -3, 35, 0x24, true},
    };
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        double worst = 0;
        for (int round = 0; round < ROUNDS / 4; round++) {
            const double x =
                random_value(functions[i].least, functions[i].most, functions[i].may_be_negative);
            worst =
                fmax(worst, error_of(result_of(functions[i].code, 1, x, 0), functions[i].exact(x)));
        }
        check_worst(functions[i].name, worst, functions[i].bound);
    }
    double worst = 0;
    for (int round = 0; round < ROUNDS / 4; round++) {
        const double x = random_value(-8, 8, false);
        const double y = random_value(-3, 4, true);
        worst = fmax(worst, error_of(result_of(0x06, 2, x, y), powl(x, y)));
    }
    check_worst("**", worst, 3);
}

TEST(whole_powers_and_roots_are_exact)
{
    for (int base = 2; base <= 100; base++) {
        for (int power = 0; pow(base, power) < 0x1p32; power++) {
            if (result_of(0x06, 2, base, power) != powl(base, power)) {
                fail_msg("%d**%d is not exact", base, power);
            }
        }
    }
    for (int root = 0; root < 65536; root += 1 + root / 200) {
        assert_true(result_of(0x25, 1, (double)root * root, 0) == root);
    }
    assert_true(result_of(0x1C, 1, 3.14159265358979, 0) == 0);
    assert_true(result_of(0x1D, 1, 3.14159265358979 / 2, 0) == 0);
}

TEST(literals_round_correctly)
{
    double worst[2] = {0, 0};
    for (int round = 0; round < ROUNDS; round++) {
        const int is_far = round % 2;
        char text[40];
        snprintf(text, sizeof text, "%.*E", (int)random_below(&seed, 12),
                 is_far ? random_value(-126, 126, false) : random_value(-18, 56, false));
        Kit8Buffer codes = {0};
        uint8_t entry[5] = {0, 0, TEXT >> 8, (uint8_t)strlen(text)};
        zx_encode_text(text, &codes, NULL);
        memcpy(zx_of(machine)->store + TEXT, codes.data, codes.size);
        kit8_buffer_free(&codes);
        const uint8_t *result = calculate(0x1A, entry, sizeof entry);
        worst[is_far] =
            fmax(worst[is_far], error_of(result ? value_at(result) : NAN, strtold(text, NULL)));
    }
    check_worst("literals, 1E-6 to 1E17", worst[0], 0.5);
    check_worst("literals of any size", worst[1], 0.55);
}

TEST(numbers_print_as_their_eight_nearest_digits)
{
    int wrong[2] = {0, 0};
    for (int round = 0; round < ROUNDS; round++) {
        const int is_far = round % 2;
        const double x = is_far ? random_value(-127, 127, true) : random_value(-25, 85, true);
        uint8_t entry[5];
        zx_pack_number(x, entry);
        const uint8_t *string = calculate(0x2A, entry, sizeof entry);
        char seen[32] = "";
        char wanted[32];
        for (unsigned i = 0; i < word_at(string + 3); i++) {
            seen[i] =
                (char)zx_cell_of(kit8_peek(machine, (uint16_t)(word_at(string + 1) + i))).character;
        }
        snprintf(wanted, sizeof wanted, "%.7E", x * (1 + 0x1p-50)); /* a tie goes up */
        const double size = fabs(strtod(wanted, NULL));
        wrong[is_far] += strtod(seen, NULL) != strtod(wanted, NULL);
        assert_true(fabs(strtod(seen, NULL) / x - 1) < 6e-8);
        assert_int_equal(strchr(seen, 'E') != NULL, size >= 1e13 || size < 1e-5);
    }
    check_worst("misprints, 1E-8 to 1E25", wrong[0], 0);
    check_worst("misprints of any size", wrong[1], 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(the_four_operations_round_correctly),
        CASE(the_functions_are_within_about_a_unit),
        CASE(whole_powers_and_roots_are_exact),
        CASE(literals_round_correctly),
        CASE(numbers_print_as_their_eight_nearest_digits),
    };
    return cmocka_run_group_tests(tests, boot, finish);
}

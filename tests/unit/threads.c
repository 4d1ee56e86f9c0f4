/* Machines and tools side by side in threads give what they give alone. `make threads` runs this
 * under ThreadSanitizer. */
#include <pthread.h>
#include <string.h>

#include "host/files.h"
#include "support/rigs.h"
#include "support/whims.h"

enum { THREADS = 16, RATE = 22050 };

static const struct {
    const char *machine;
    const char *source;
    const char *scenario;
} works[] = {
    {"lc80", "examples/lc80/lights.asm", "examples/lc80/lights.k8"},
    {"mikro-dask", "examples/mikro-dask/dial.asm", "examples/mikro-dask/dial.k8"},
    {"mz80k", "examples/mz80k/inspect.asm", "examples/mz80k/inspect.k8"},
    {"zx81", "examples/zx81/ski.bas", "examples/zx81/ski.k8"},
};

typedef struct Job {
    size_t index;
    pthread_barrier_t *start; /* or NULL */
    bool ok;
    Kit8Error error;
    Kit8Buffer seen;
} Job;

static void run_wild(Job *job, const Kit8MachineInfo *info)
{
    uint64_t seed = job->index;
    Kit8Machine *machine = whim_machine(info, &seed);
    kit8_set_sound(machine, RATE, collect_samples, &job->seen);
    whim_memory(machine, &seed);
    while (kit8_now(machine) < info->clock_hz / 2) {
        whim(machine, &seed);
        run_ms(machine, 5);
    }
    look_at_everything(machine, &job->seen);
    Kit8Buffer saved = state_of(machine);
    job->ok &= kit8_state_describe(saved.data, saved.size, NULL, &job->seen, &job->error);
    kit8_buffer_add(&job->seen, saved.data, saved.size);
    kit8_buffer_free(&saved);
    kit8_machine_free(machine);
}

static void debug(Job *job, const Kit8Setup *setup, const Kit8Program *program)
{
    Kit8Machine *machine = kit8_machine_new(setup);
    Kit8Debugger *debugger = kit8_debugger_new(machine, &disk_host);
    job->ok &= kit8_debugger_start(debugger, program, &job->error);
    for (int i = 0; i < 4; i++) {
        kit8_debugger_go(debugger, KIT8_STEP_INSTRUCTION, i == 3);
        while (kit8_debugger_is_going(debugger)) {
            kit8_debugger_run(debugger, kit8_now(machine) + 10000);
        }
        kit8_debugger_describe_stop(debugger, &job->seen);
    }
    kit8_debugger_free(debugger);
    kit8_machine_free(machine);
}

static void hear(void *rescue, const float *samples, size_t count)
{
    kit8_rescue_listen(rescue, &(Kit8Sound){samples, count, 1, RATE}, NULL);
}

static void through_tape(Job *job, const Kit8Setup *setup, const Kit8Program *program)
{
    Kit8Tape *tape = kit8_tape_of(program, setup, &job->error);
    Kit8Rescue *rescue = kit8_rescue_new();
    if (tape) {
        kit8_tape_render(tape, RATE, hear, rescue);
    }
    kit8_rescue_end(rescue);
    job->ok &= kit8_check_found(rescue, setup->machine, &job->error);
    if (job->ok) {
        kit8_describe_find(kit8_rescue_find(rescue, 0), &job->seen);
    }
    kit8_rescue_free(rescue);
    kit8_tape_free(tape);
}

static void import(Job *job)
{
    static const char page[] = "2000 3E 42 LD A,42H\n2002 CD C3 O8 CALL 08C3H\n2005 C9 RET\n";
    const Kit8Setup setup = kit8_setup(kit8_find_machine("lc80", NULL));
    const Kit8ImportOptions options = {.setup = &setup, .name = "page"};
    Kit8Import *result = kit8_import(page, strlen(page), &options, &job->error);
    job->ok &= result != NULL;
    if (result) {
        kit8_import_source(result, &job->seen);
    }
    kit8_import_free(result);
}

/* Each kind of work is done by two threads or more. */
static void *work(void *context)
{
    Job *job = context;
    const size_t which = job->index % COUNT_OF(works);
    if (job->start) {
        pthread_barrier_wait(job->start);
    }
    const Kit8Setup setup = kit8_setup(kit8_find_machine(works[which].machine, NULL));
    Kit8Program *program =
        kit8_program_read(&disk_host, works[which].source, &setup, KIT8_OWN_ADDRESS, &job->error);
    job->ok = program && kit8_disassemble(program, &(Kit8AsmOptions){.setup = &setup}, &job->seen,
                                          &job->error);
    run_wild(job, setup.machine);
    if (job->ok && job->index < THREADS / 2) {
        debug(job, &setup, program);
        import(job);
        job->ok &= kit8_scenario_run(&disk_host, works[which].scenario, NULL, 0, &job->error);
    } else if (job->ok && setup.machine->has_deck) {
        through_tape(job, &setup, program);
    }
    kit8_program_free(program);
    return NULL;
}

/* The threads go first, so that they would meet in whatever is set up at its first use. */
TEST(threads_give_what_each_gives_alone)
{
    static Job jobs[THREADS];
    pthread_t threads[THREADS];
    pthread_barrier_t start;
    pthread_barrier_init(&start, NULL, THREADS);
    for (size_t i = 0; i < THREADS; i++) {
        jobs[i] = (Job){i, &start};
        assert_int_equal(pthread_create(&threads[i], NULL, work, &jobs[i]), 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
    }
    pthread_barrier_destroy(&start);
    for (size_t i = 0; i < THREADS; i++) {
        Job alone = {i};
        work(&alone);
        if (!jobs[i].ok) {
            fail_msg("job %zu: %s", i, jobs[i].error.message);
        }
        assert_int_equal(jobs[i].seen.size, alone.seen.size);
        assert_memory_equal(jobs[i].seen.data, alone.seen.data, alone.seen.size);
        kit8_buffer_free(&jobs[i].seen);
        kit8_buffer_free(&alone.seen);
    }
}

RUN_TESTS(CASE(threads_give_what_each_gives_alone))

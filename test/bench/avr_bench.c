/* Times a 16 MHz Uno with an LCD, beside the same processor with nothing on its pins. */
#include "frontends/avr/project.h"
#include "test/bench/figures.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    RUN_STEPS = 1000,
    MAX_READS = 1 << 20,
    ROUNDS = 21
};

static const struct {
    const char *work;
    const char *firmware;
    const char *text;
} loads[] = {{"GPIO with delays", FIRMWARE_DIR "/redraws.elf", "over and over"},
             {"GPIO with polling", FIRMWARE_DIR "/polls_and_redraws.elf", "over and over"},
             {"Wire and backpack", FIRMWARE_DIR "/backpack_redraws.elf", "It starts with W"}};

static double processor_s(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static void ignore_change(void *context, uint64_t time_ns, unsigned port, lcdemu_port_state state)
{
    (void)context, (void)time_ns, (void)port, (void)state;
}

/* The module's answers, so that the firmware takes the same path without it. */
static struct {
    uint8_t levels[MAX_READS];
    size_t next;
} answers;

static uint8_t keep_answer(void *harness, uint64_t time_ns, unsigned port, uint8_t inputs,
                           uint8_t levels)
{
    require(answers.next < MAX_READS, "the firmware reads too often");
    return answers.levels[answers.next++] =
               lcdemu_harness_listener(harness).read(harness, time_ns, port, inputs, levels);
}

static uint8_t repeat_answer(void *context, uint64_t time_ns, unsigned port, uint8_t inputs,
                             uint8_t levels)
{
    (void)context, (void)time_ns, (void)port, (void)inputs, (void)levels;
    return answers.levels[answers.next++];
}

static double time_processor_s(const lcdemu_project *project, lcdemu_port_listener listener)
{
    lcdemu_error error;
    lcdemu_processor *processor = lcdemu_processor_new(&project->board, listener, NULL, &error);
    require(processor != NULL, "%s", error.message);
    answers.next = 0;
    double start_s = processor_s();
    for (unsigned step = 0; step < RUN_STEPS; step++) {
        lcdemu_processor_run(processor, project->board.boot_delay_ns + step * LCDEMU_STEP_NS);
    }
    double time_s = processor_s() - start_s;
    lcdemu_processor_free(processor);
    return time_s;
}

static void learn_answers(const lcdemu_project *project)
{
    lcdemu_module *module = lcdemu_module_make(&project->plan.setup);
    require(module != NULL, "out of memory");
    lcdemu_harness harness;
    lcdemu_harness_connect(&harness, &project->wiring, module, NULL);
    lcdemu_port_listener listener = lcdemu_harness_listener(&harness);
    listener.read = keep_answer;
    time_processor_s(project, listener);
    lcdemu_module_free(module);
}

static double time_with_lcd_s(const lcdemu_project *project, const char *text)
{
    lcdemu_error error;
    lcdemu_run *run = lcdemu_run_open(project->call, &project->plan, &error);
    lcdemu_session session;
    require(run != NULL &&
                lcdemu_project_start(project, &session, lcdemu_run_module(run), run, NULL, &error),
            "%s", error.message);
    double start_s = processor_s();
    for (unsigned step = 0; step < RUN_STEPS; step++) {
        lcdemu_session_step(&session);
    }
    double time_s = processor_s() - start_s;
    char screen[256];
    lcdemu_module_text(lcdemu_run_module(run), screen, sizeof screen);
    require(strstr(screen, text) != NULL, "%s shows:\n%s", project->call->operand, screen);
    lcdemu_session_end(&session);
    lcdemu_run_close(run);
    return time_s;
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double values[ROUNDS])
{
    qsort(values, ROUNDS, sizeof values[0], compare_doubles);
    return values[ROUNDS / 2];
}

int main(void)
{
    for (size_t i = 0; i < sizeof loads / sizeof loads[0]; i++) {
        lcdemu_call call = {.out = stdout, .operand = loads[i].firmware, .request.module = "20x4"};
        lcdemu_error error;
        lcdemu_project *project = lcdemu_project_open(&call, &error);
        require(project != NULL, "%s", error.message);
        learn_answers(project);
        double times_ms[ROUNDS];
        double added_percent[ROUNDS];
        for (unsigned round = 0; round < ROUNDS; round++) {
            double alone_s = time_processor_s(
                project, (lcdemu_port_listener){ignore_change, repeat_answer, NULL});
            double with_lcd_s = time_with_lcd_s(project, loads[i].text);
            times_ms[round] = 1000 * with_lcd_s;
            added_percent[round] = 100 * (with_lcd_s / alone_s - 1);
        }
        char work[64];
        snprintf(work, sizeof work, "1 s of an Uno, %s", loads[i].work);
        print_cost(work, median(times_ms), "ms", (goal){1000, 1000});
        print_cost("  what the LCD adds", median(added_percent), "%", (goal){10, 10});
        lcdemu_project_close(project);
    }
    return EXIT_SUCCESS;
}

#include "frontends/viewer/sources/bench.h"

#include "core/chips/hd44780.h"
#include "core/profile/error.h"
#include "frontends/viewer/sources/bench_controls.h"
#include "frontends/viewer/viewer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const first_module = "gcb1602e";

enum {
    MAX_JOBS = 256,
    ORNAMENT = '\1', /* in a greeting */
    ENABLES = LCDEMU_E1 | LCDEMU_E2,
    SELECTS = LCDEMU_CS1 | LCDEMU_CS2,
    POWER_ON_NS = 600 * LCDEMU_MILLISECOND_NS, /* long enough to see the uninitialised panel */
    JOB_NS = 180 * LCDEMU_MILLISECOND_NS,      /* long enough to watch the pins move */
    HURRIED_JOB_NS = 45 * LCDEMU_MILLISECOND_NS
};

/* The first that fits is shown. A graphic panel's size is in dots. */
static const struct {
    unsigned columns;
    unsigned rows;
    const char *text;
} greetings[] = {{120, 32, "Hello, lcdemu\n\1\nClick the pins, or\ntype here: "},
                 {48, 16, "lcdemu \1\nType: "},
                 {16, 4, "Hello, lcdemu \1\nClick the pins\nbelow, or\ntype here: "},
                 {16, 2, "Hello, lcdemu \1\nType here: "},
                 {16, 1, "Hello, lcdemu \1"},
                 {8, 2, "lcdemu\1\nType: "},
                 {0, 0, "lcdemu\1"}};

/* The pin changes of one strobe. */
typedef enum phase {
    SET_UP,
    RISE,
    FALL,
    PHASE_COUNT
} phase;

typedef struct bench {
    lcdemu_show show;
    const char *asked_module;
    lcdemu_options options;
    int choice; /* among the built-in modules; their count stands for the user's own profile */
    lcdemu_module *module;
    const lcdemu_bench_family *family;
    lcdemu_bench_driver driver;
    lcdemu_history history;
    lcdemu_pins levels;

    lcdemu_order jobs[MAX_JOBS];
    size_t job_count;
    bool demonstrating;
    size_t steps_done; /* of the driver's writes */
    size_t step_count;
    uint64_t step_ns;
    uint64_t next_step_ns;
    bool resting; /* work then starts a frame later, once the glass has woken too */
    uint64_t time_ns;
    uint64_t wall_ns;
} bench;

static bool has_work(const bench *self)
{
    return self->steps_done < self->step_count || self->job_count > 0;
}

/* The host lets go of the data pins while R/W asks for a read. */
static void drive(bench *self, uint64_t time_ns, lcdemu_pins levels)
{
    lcdemu_pins driven = lcdemu_bench_pins(self->driver.profile);
    if ((levels & LCDEMU_RW) != 0) {
        driven &= ~(lcdemu_pins)LCDEMU_DB0_7;
    }
    self->levels = levels;
    lcdemu_module_set_pins(self->module, time_ns, levels & driven, driven);
}

static size_t steps_per_write(const bench *self)
{
    return self->driver.four_bit ? 2 * PHASE_COUNT : PHASE_COUNT;
}

static lcdemu_pins levels_of_step(const bench *self, size_t step)
{
    lcdemu_write write = self->driver.writes[step / steps_per_write(self)];
    lcdemu_pins levels = (self->levels & LCDEMU_RES) | (write.data ? LCDEMU_RS : 0U);
    if (self->driver.four_bit) {
        bool low_nibble = step % steps_per_write(self) >= PHASE_COUNT;
        levels |= (low_nibble ? (lcdemu_pins)write.value << 4U : write.value) & LCDEMU_DB4_7;
    } else {
        levels |= write.value;
    }
    lcdemu_pins enables = write.chips * (lcdemu_pins)LCDEMU_E1 & ENABLES;
    if (self->driver.profile->chip_selects) {
        levels |= ~(write.chips * (lcdemu_pins)LCDEMU_CS1) & SELECTS;
        enables = LCDEMU_E;
    }
    return step % PHASE_COUNT == RISE ? levels | enables : levels;
}

static void type(bench *self, uint32_t character)
{
    if (character == ORNAMENT) {
        self->family->ornament(&self->driver);
        return;
    }
    int code = lcdemu_font_code_of(&self->driver.font, character);
    self->family->write_code(&self->driver, code >= 0 ? (uint8_t)code : '?');
}

static void start_job(bench *self, lcdemu_order job)
{
    lcdemu_bench_driver *driver = &self->driver;
    const lcdemu_hd44780 *chip = lcdemu_module_hd44780(self->module, driver->chip);
    driver->four_bit = chip != NULL && chip->four_bit;
    driver->write_count = 0;
    if (job.action == LCDEMU_DO_TOGGLE_PIN) {
        drive(self, self->next_step_ns, self->levels ^ (lcdemu_pins)job.value);
    } else if (job.action == LCDEMU_DO_TYPE) {
        type(self, (uint32_t)job.value);
    } else if (job.action == LCDEMU_DO_NEW_LINE) {
        self->family->new_line(driver);
    } else if (job.action == LCDEMU_DO_ERASE) {
        self->family->erase(driver);
    } else {
        const lcdemu_instruction *instruction =
            &self->family->instructions[job.action == LCDEMU_DO_CLEAR ? LCDEMU_CLEAR : job.value];
        instruction->send(driver, instruction->argument);
    }
    self->steps_done = 0;
    self->step_count = driver->write_count * steps_per_write(self);
    uint64_t share_ns = (self->job_count > 1 ? HURRIED_JOB_NS : JOB_NS) /
                        (self->step_count > 0 ? self->step_count + 1 : 2 * PHASE_COUNT);
    self->step_ns = share_ns > self->family->least_step_ns ? share_ns : self->family->least_step_ns;
}

static void work_until(bench *self, uint64_t time_ns)
{
    while (has_work(self) && self->next_step_ns <= time_ns) {
        lcdemu_module_advance(self->module, self->next_step_ns);
        if (self->steps_done < self->step_count) {
            drive(self, self->next_step_ns, levels_of_step(self, self->steps_done++));
        } else {
            lcdemu_order job = self->jobs[0];
            memmove(self->jobs, self->jobs + 1, --self->job_count * sizeof job);
            start_job(self, job);
        }
        self->next_step_ns += self->step_ns;
    }
    self->demonstrating = self->demonstrating && has_work(self);
}

/* The user need not sit through the demonstration, or a long backlog: time jumps to its end. */
static void finish_work(bench *self)
{
    work_until(self, LCDEMU_NEVER);
    self->time_ns = self->next_step_ns > self->time_ns ? self->next_step_ns : self->time_ns;
}

static void add_job(bench *self, lcdemu_order job)
{
    if (self->job_count == MAX_JOBS) {
        finish_work(self);
    }
    self->resting = self->resting || !has_work(self);
    self->jobs[self->job_count++] = job;
}

static void demonstrate(bench *self)
{
    const lcdemu_profile *profile = self->driver.profile;
    size_t fitting = 0;
    while (profile->columns < greetings[fitting].columns ||
           profile->rows < greetings[fitting].rows) {
        fitting++;
    }
    add_job(self, (lcdemu_order){.action = LCDEMU_DO_INSTRUCTION, .value = LCDEMU_INITIALISE});
    for (const char *at = greetings[fitting].text; *at != '\0'; at++) {
        add_job(self, (lcdemu_order){.action = *at == '\n' ? LCDEMU_DO_NEW_LINE : LCDEMU_DO_TYPE,
                                     .value = *at});
    }
    self->demonstrating = true;
}

/* On failure the bench stays as it was. */
static bool power_up(bench *self, const char *name, const lcdemu_options *options,
                     lcdemu_error *error)
{
    lcdemu_module *module = lcdemu_module_new(name, options, error);
    if (module == NULL) {
        return false;
    }
    lcdemu_module_free(self->module);
    self->module = module;
    const lcdemu_profile *profile = &lcdemu_module_setup(module)->profile;
    bool graphic = lcdemu_is_graphic(profile);
    self->family = graphic ? &lcdemu_bench_sed1520 : &lcdemu_bench_hd44780;
    self->driver =
        (lcdemu_bench_driver){.module = module, .profile = profile, .font = profile->font};
    if (graphic) {
        lcdemu_font_load(&self->driver.font, "a00", NULL);
    }
    drive(self, 0, LCDEMU_RES | SELECTS);
    lcdemu_history_attach(&self->history, module);

    self->job_count = self->steps_done = self->step_count = 0;
    self->time_ns = self->wall_ns = 0;
    self->next_step_ns = POWER_ON_NS;
    self->show.sight.module = module;
    self->show.sight.module_serial++;
    self->show.sight.finding = NULL;
    demonstrate(self);
    return true;
}

static int builtin_count(void)
{
    int count = 0;
    while (lcdemu_profile_builtin((size_t)count) != NULL) {
        count++;
    }
    return count;
}

static int choice_of(const char *name)
{
    int choice = 0;
    while (choice < builtin_count() && strcmp(lcdemu_profile_builtin((size_t)choice), name) != 0) {
        choice++;
    }
    return choice;
}

/* The options hold for every module that can take them. */
static void switch_module(bench *self, int direction)
{
    int count = builtin_count() + (choice_of(self->asked_module) == builtin_count());
    self->choice = (self->choice + direction + count) % count;
    const char *name = lcdemu_profile_builtin((size_t)self->choice);
    name = name != NULL ? name : self->asked_module;
    if (!power_up(self, name, &self->options, NULL)) {
        power_up(self, name, NULL, NULL);
    }
}

static void obey(lcdemu_show *show, lcdemu_order order)
{
    bench *self = (bench *)show;
    switch (order.action) {
    case LCDEMU_DO_SWITCH_MODULE:
    case LCDEMU_DO_POWER_CYCLE:
        switch_module(self, (int)order.value);
        break;
    case LCDEMU_DO_FINDING:
        lcdemu_sight_turn_finding(&show->sight, order.value);
        break;
    case LCDEMU_DO_INSTRUCTION:
    case LCDEMU_DO_TOGGLE_PIN:
    case LCDEMU_DO_TYPE:
    case LCDEMU_DO_NEW_LINE:
    case LCDEMU_DO_ERASE:
    case LCDEMU_DO_CLEAR:
        if (self->demonstrating) {
            finish_work(self);
        }
        /* A click may come from the buttons of the module before, which are still on the screen. */
        if (order.action != LCDEMU_DO_INSTRUCTION ||
            (size_t)order.value < self->family->instruction_count) {
            add_job(self, order);
        }
        break;
    default:
        break;
    }
}

static bool tick(lcdemu_show *show, uint64_t wall_ns, uint64_t *wake_ns)
{
    bench *self = (bench *)show;
    self->time_ns += self->wall_ns != 0 ? wall_ns - self->wall_ns : 0;
    self->wall_ns = wall_ns;
    if (self->resting && self->next_step_ns < self->time_ns + LCDEMU_FRAME_NS) {
        self->next_step_ns = self->time_ns + LCDEMU_FRAME_NS;
    }
    self->resting = false;
    work_until(self, self->time_ns);
    lcdemu_module_advance(self->module, self->time_ns);
    lcdemu_waveform_probe(&self->history.waveform, self->module);

    uint64_t next_ns = has_work(self) ? self->time_ns : lcdemu_next_change_ns(self->module);
    if (next_ns != LCDEMU_NEVER) {
        *wake_ns = wall_ns + (next_ns - self->time_ns);
    }
    const char *working = self->demonstrating ? "demonstrating" : "sending";
    const char *state = has_work(self) ? working : "ready";
    bool changed = strcmp(state, show->sight.state) != 0;
    snprintf(show->sight.state, sizeof show->sight.state, "%s", state);
    return lcdemu_sight_follow(&show->sight, &self->history) || changed;
}

static void draw_controls(lcdemu_show *show, lcdemu_ui *ui, lcdemu_box box)
{
    lcdemu_bench_controls_draw(ui, box, &show->sight, ((bench *)show)->family);
}

static void free_bench(lcdemu_show *show)
{
    lcdemu_module_free(((bench *)show)->module);
    free(show);
}

lcdemu_show *lcdemu_bench_new(const char *module, const lcdemu_options *options,
                              lcdemu_error *error)
{
    bench *self = calloc(1, sizeof *self);
    if (self == NULL) {
        lcdemu_fail(error, "out of memory");
        return NULL;
    }
    self->show = (lcdemu_show){.sight = {.mode = LCDEMU_MODE_BENCH, .name = "Bench"},
                               .tick = tick,
                               .obey = obey,
                               .draw_controls = draw_controls,
                               .controls_height = LCDEMU_BENCH_CONTROLS_HEIGHT,
                               .free = free_bench};
    self->asked_module = module != NULL ? module : first_module;
    self->options = *options;
    self->choice = choice_of(self->asked_module);
    if (!power_up(self, self->asked_module, options, error)) {
        free(self);
        return NULL;
    }
    return &self->show;
}

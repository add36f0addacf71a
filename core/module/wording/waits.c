/* The words for waits that were too short. */
#include "core/module/wording/wording.h"

#include <inttypes.h>

/* Long enough for every controller in the table, at either supply. */
#define SAFE_POWER_ON_WAIT "50 ms"

static void sum_up_losses(const lcdemu_draft *draft)
{
    const lcdemu_strobe *strobe = &draft->first->strobe;
    uint64_t count = draft->finding->count;
    if (strobe->kind == LCDEMU_TRANSFER_DATA_READ) {
        lcdemu_summary(draft, "%" PRIu64 " data read%s not carried out", count,
                       count == 1 ? "" : "s");
    } else {
        lcdemu_summary(draft,
                       count == 1 ? "%" PRIu64 " write lost: %s"
                                  : "%" PRIu64 " writes lost, starting with %s",
                       count, lcdemu_draft_strobe(draft, strobe).text);
    }
}

static const char *access_name(const lcdemu_draft *draft)
{
    return draft->first->strobe.kind == LCDEMU_TRANSFER_DATA_READ ? "read" : "write";
}

static void word_loss_in_reset(const lcdemu_draft *draft)
{
    lcdemu_cause(draft, "The edge of RES at %s resets %s for %s; the %s came after %s.",
                 lcdemu_draft_moment(draft, draft->first->since_ns).text, lcdemu_draft_chip(draft),
                 lcdemu_draft_needed(draft).text, access_name(draft),
                 lcdemu_draft_measured(draft).text);
    lcdemu_cure(draft, "Wait 1 ms after RES, or poll the status until RESET is 0.");
}

void lcdemu_word_loss(const lcdemu_draft *draft)
{
    const lcdemu_occurrence *first = draft->first;
    sum_up_losses(draft);
    if (first->reason == REASON_IN_RESET) {
        word_loss_in_reset(draft);
        return;
    }
    lcdemu_words earlier = lcdemu_draft_strobe(draft, &first->earlier);
    bool instruction = first->earlier.kind == LCDEMU_TRANSFER_INSTRUCTION;
    bool character = first->earlier.kind == LCDEMU_TRANSFER_DATA_WRITE && !first->earlier.cgram;
    lcdemu_cause(draft, "%s%s at %s keeps %s busy for %s", character ? "Writing " : "",
                 earlier.text, lcdemu_draft_moment(draft, first->since_ns).text,
                 lcdemu_draft_chip(draft), lcdemu_draft_needed(draft).text);

    uint32_t slowest_hz = draft->profile->controller->slowest_hz;
    uint64_t slowest_ns = first->needed_ns;
    if (draft->profile->fosc_hz > slowest_hz) {
        slowest_ns = first->needed_ns * draft->profile->fosc_hz / slowest_hz;
        lcdemu_cause(draft, " (%s at %s)", lcdemu_duration(slowest_ns).text,
                     lcdemu_frequency(slowest_hz).text);
    } else {
        lcdemu_cause(draft, " at %s", lcdemu_frequency(draft->profile->fosc_hz).text);
    }
    lcdemu_cause(draft, "; the %s came after %s.", access_name(draft),
                 lcdemu_draft_measured(draft).text);
    lcdemu_cure(draft, "Wait %s after %s, or poll the busy flag.",
                lcdemu_duration_at_least(slowest_ns).text,
                instruction ? earlier.text : "each data byte");
}

void lcdemu_word_power_on_wait(const lcdemu_draft *draft)
{
    const lcdemu_module *module = draft->module;
    sum_up_losses(draft);
    lcdemu_cause(draft, "The %s resets itself for %s after power-on; the first %s came ",
                 draft->profile->controller->title, lcdemu_draft_needed(draft).text,
                 access_name(draft));
    if (draft->first->measured_ns == 0) {
        lcdemu_cause(draft, "before the supply was up.");
    } else {
        lcdemu_cause(draft, "after %s.", lcdemu_draft_measured(draft).text);
    }
    lcdemu_cure(draft,
                "Wait " SAFE_POWER_ON_WAIT " after power-on: its datasheet asks for %s, and some "
                "clones for 40 ms.",
                lcdemu_duration_at_least(module->rules.needed_ns[RULE_POWER_ON]).text);
}

void lcdemu_word_init_wait(const lcdemu_draft *draft)
{
    const lcdemu_occurrence *first = draft->first;
    const char *after = "power-on";
    if (first->rule != RULE_POWER_ON) {
        after = first->rule == RULE_FIRST_WAKE_UP ? "the first function set"
                                                  : "the second function set";
    }
    lcdemu_summary(draft, "the wait after %s is too short", after);
    lcdemu_cause(draft, "The initialisation of the %s needs %s after %s; the driver waited %s.",
                 draft->profile->controller->title, lcdemu_draft_needed(draft).text, after,
                 lcdemu_draft_measured(draft).text);
    lcdemu_cure(draft,
                "Wait " SAFE_POWER_ON_WAIT " after power-on, 4.1 ms after the first function "
                "set and 100 µs after the second.");
}

void lcdemu_word_busy_flag_wait(const lcdemu_draft *draft)
{
    lcdemu_summary(draft, "E falls too soon after the busy flag");
    lcdemu_cause(draft,
                 "This controller needs half an oscillator cycle, %s, from the busy flag's fall to "
                 "the next fall of E; it had %s.",
                 lcdemu_draft_needed(draft).text, lcdemu_draft_measured(draft).text);
    lcdemu_cure(draft, "Wait 3 µs after the busy flag reads 0.");
}

void lcdemu_word_sped_up(const lcdemu_draft *draft)
{
    lcdemu_summary(draft, "the simulation seems to have its delays shortened");
    lcdemu_cause(draft,
                 "From the initialisation on, %u%% of the bytes follow the one before sooner than "
                 "the chip could take them.",
                 (unsigned)draft->first->seen);
    lcdemu_cure(
        draft,
        "If the testbench does that on purpose, --ideal shows the screen that it means, and "
        "--time-scale %u makes its waits long enough.",
        (unsigned)draft->first->wanted);
}

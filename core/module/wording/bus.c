/* The words for faults in the signals themselves. */
#include "core/module/wording/wording.h"

typedef struct strobe_words {
    const char *name;
    const char *active;
    const char *begins;
    const char *ends;
} strobe_words;

static strobe_words strobe_of(const lcdemu_draft *draft)
{
    if (draft->module->bus == LCDEMU_BUS_68) {
        return (strobe_words){"E", "high", "rises", "falls"};
    }
    return (strobe_words){"the strobe", "low", "falls", "rises"};
}

static void cite_need(const lcdemu_draft *draft)
{
    lcdemu_cause(draft, "; %s needs %s.", lcdemu_draft_authority(draft).text,
                 lcdemu_draft_needed(draft).text);
}

void lcdemu_word_pulse_width(const lcdemu_draft *draft)
{
    strobe_words strobe = strobe_of(draft);
    lcdemu_summary(draft, "%s is %s for too short a time", strobe.name, strobe.active);
    lcdemu_cause(draft, "%s was %s for %s", strobe.name, strobe.active,
                 lcdemu_draft_measured(draft).text);
    cite_need(draft);
    lcdemu_cure(draft, "Keep it %s for at least %s; 500 ns suits every controller and supply.",
                strobe.active, lcdemu_draft_needed(draft).text);
}

void lcdemu_word_cycle_time(const lcdemu_draft *draft)
{
    lcdemu_summary(draft, "strobes follow each other too closely");
    lcdemu_cause(draft, "One strobe began %s after the one before",
                 lcdemu_draft_measured(draft).text);
    cite_need(draft);
    lcdemu_cure(draft, "Leave at least %s from the start of one to the start of the next%s.",
                lcdemu_draft_needed(draft).text,
                lcdemu_is_graphic(draft->profile) ? "" : ", between the nibbles of a byte too");
}

static lcdemu_words lines_of(const lcdemu_draft *draft)
{
    lcdemu_pins pins = draft->first->pins != 0 ? draft->first->pins : draft->module->address_pins;
    if ((pins & LCDEMU_DB0_7) != 0) {
        return (lcdemu_words){"the data"};
    }
    if (pins == (LCDEMU_RS | LCDEMU_RW) && (draft->module->ever_driven & LCDEMU_RW) != 0) {
        return lcdemu_is_graphic(draft->profile) ? (lcdemu_words){"A0 or R/W"}
                                                 : (lcdemu_words){"RS or R/W"};
    }
    return lcdemu_draft_pins(draft, pins == (LCDEMU_RS | LCDEMU_RW) ? LCDEMU_RS : pins);
}

static void word_change_under_strobe(const lcdemu_draft *draft)
{
    const lcdemu_occurrence *first = draft->first;
    strobe_words strobe = strobe_of(draft);
    lcdemu_words lines = lines_of(draft);
    bool late = first->time_ns > first->since_ns;
    uint64_t apart_ns = late ? first->time_ns - first->since_ns : first->since_ns - first->time_ns;
    lcdemu_summary(draft, "%s changes while %s is %s", lines.text, strobe.name, strobe.active);
    lcdemu_cause(draft, "It changed %s %s %s %s; %s needs it steady %s %s %s.",
                 lcdemu_duration(apart_ns).text, late ? "after" : "before", strobe.name,
                 late ? strobe.begins : strobe.ends, lcdemu_draft_authority(draft).text,
                 late ? "from" : "until", lcdemu_duration(first->needed_ns).text,
                 late ? "before that edge" : "after that edge");
    lcdemu_cure(draft, "Set %s before %s %s, and leave it until after %s %s.", lines.text,
                strobe.name, strobe.begins, strobe.name, strobe.ends);
}

static void word_margin(const lcdemu_draft *draft, const char *side, const char *edge)
{
    const char *strobe = strobe_of(draft).name;
    lcdemu_words lines = lines_of(draft);
    if (draft->first->measured_ns == 0) {
        lcdemu_summary(draft, "%s changes as %s %s", lines.text, strobe, edge);
        lcdemu_cause(draft, "The two changed in the same instant, 0 ns apart");
    } else {
        lcdemu_summary(draft, "%s changes just %s %s %s", lines.text, side, strobe, edge);
        lcdemu_cause(draft, "It changed %s %s", lcdemu_draft_measured(draft).text, side);
    }
    cite_need(draft);
    lcdemu_cure(draft, "Change %s in %s of its own, at least %s %s %s %s.", lines.text,
                draft->module->backpack.attached ? "an I2C byte" : "a step",
                lcdemu_draft_needed(draft).text, side, strobe, edge);
}

void lcdemu_word_setup(const lcdemu_draft *draft)
{
    strobe_words strobe = strobe_of(draft);
    if (draft->first->reason == REASON_WHILE_STROBED) {
        word_change_under_strobe(draft);
    } else {
        word_margin(draft, "before",
                    draft->finding->id == LCDEMU_DATA_SETUP ? strobe.ends : strobe.begins);
    }
}

void lcdemu_word_hold(const lcdemu_draft *draft)
{
    if (draft->first->reason == REASON_WHILE_STROBED) {
        word_change_under_strobe(draft);
    } else {
        word_margin(draft, "after", strobe_of(draft).ends);
    }
}

void lcdemu_word_read_too_early(const lcdemu_draft *draft)
{
    strobe_words strobe = strobe_of(draft);
    lcdemu_summary(draft, "the data pins are read before the answer is there");
    lcdemu_cause(draft, "They were read within %s of the start of the strobe",
                 lcdemu_draft_measured(draft).text);
    cite_need(draft);
    lcdemu_cure(draft, "Wait at least %s after %s %s, and read before it %s.",
                lcdemu_draft_needed(draft).text, strobe.name, strobe.begins, strobe.ends);
}

void lcdemu_word_contention(const lcdemu_draft *draft)
{
    if (draft->first->reason == REASON_TWO_CHIPS) {
        lcdemu_summary(draft, "both chips drive the data pins");
        lcdemu_cause(draft, "Both were read at once, so their answers fight.");
        lcdemu_cure(draft, "Read one chip at a time; only writes may go to both.");
        return;
    }
    lcdemu_summary(draft, "the host and the chip both drive the data pins");
    lcdemu_cause(draft, "The chip drives them during a read, and the host had not let go of them.");
    if (draft->module->bus == LCDEMU_BUS_80) {
        lcdemu_cause(draft, " RES is low, which selects the 80-family bus: there E low is a read.");
    }
    lcdemu_cure(draft, "%s",
                draft->module->backpack.attached
                    ? "Write 1s to the expander's data bits before a read."
                    : "Make the data pins inputs before a read, and outputs again after it.");
}

void lcdemu_word_unknown_level(const lcdemu_draft *draft)
{
    lcdemu_words pins = lcdemu_draft_pins(draft, draft->first->pins);
    if (draft->first->reason == REASON_FLOATING) {
        lcdemu_summary(draft, "nothing drives %s at a strobe", pins.text);
        lcdemu_cause(draft, "An open pin (z) reads as 1, through a pull-up too weak to rely on.");
        lcdemu_cure(draft, "Make the pins outputs before a write, after a read too.");
    } else if ((draft->first->pins & draft->module->strobe_pins) != 0) {
        lcdemu_summary(draft, "%s is x", pins.text);
        lcdemu_cause(draft,
                     "A real chip may take that for a strobe; here it is taken as no change.");
        lcdemu_cure(draft, "Find what leaves it unassigned, or drives it from two places.");
    } else {
        lcdemu_summary(draft, "x on %s at a strobe", pins.text);
        lcdemu_cause(draft, "A real chip would take some level; here x is taken as 0.");
        lcdemu_cure(draft, "Look for a register with no reset, or a memory that was not loaded.");
    }
}

void lcdemu_word_display_clock(const lcdemu_draft *draft)
{
    if (draft->first->reason == REASON_STOPPED) {
        lcdemu_summary(draft, "CL has stopped");
        lcdemu_cause(draft, "This module has no oscillator of its own: with no clock on CL it does "
                            "not scan, and shows no picture.");
    } else {
        lcdemu_summary(draft, "CL is too fast");
        lcdemu_cause(draft, "It kept one level for %s", lcdemu_draft_measured(draft).text);
        cite_need(draft);
    }
    lcdemu_cure(draft, "Give CL a steady 2 kHz.");
}

void lcdemu_word_no_ack(const lcdemu_draft *draft)
{
    unsigned called = draft->first->seen;
    unsigned own = draft->module->setup.i2c_address;
    lcdemu_summary(draft, "nothing acknowledges I2C address 0x%02X", called);
    lcdemu_cause(draft, "No byte ever reached the backpack");
    if (own != 0 && own != called) {
        lcdemu_cause(draft, ", which is at 0x%02X", own);
    }
    lcdemu_cause(draft, ".");
    lcdemu_cure(draft, "A PCF8574 is at 0x20 to 0x27 and a PCF8574A at 0x38 to 0x3F. Check whether "
                       "your I2C library wants the address shifted left, and check the wires.");
}

void lcdemu_word_coarse_sampling(const lcdemu_draft *draft)
{
    lcdemu_summary(draft, "a strobe is only one sample wide");
    lcdemu_cause(draft,
                 "The samples are %s apart, so a shorter strobe may be missing from the trace, and "
                 "the bus timing cannot be checked.",
                 lcdemu_duration(draft->module->setup.evidence.resolution_ns).text);
    lcdemu_cure(draft,
                "If the screen is not what the module showed, capture again at 10 MHz or more.");
}

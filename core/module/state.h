/* The inside of a module, shared by the files of this folder. It holds no pointer to anything of
 * its own, so a copy is a snapshot. */
#ifndef LCDEMU_CORE_MODULE_STATE_H
#define LCDEMU_CORE_MODULE_STATE_H

#include "core/chips/pcf8574.h"
#include "core/module/hd44780/socket.h"
#include "core/module/sed1520/socket.h"

/* These keep a plain pin change from paying for the registers that other work needs. */
#ifdef __GNUC__
#define LCDEMU_APART __attribute__((noinline))
#define LCDEMU_FLAT __attribute__((noinline, flatten))
#else
#define LCDEMU_APART
#define LCDEMU_FLAT
#endif

enum {
    LCDEMU_ALL_PINS = (1 << LCDEMU_PIN_COUNT) - 1,
    LCDEMU_SELECTS = LCDEMU_CS1 | LCDEMU_CS2
};

/* A chip's answer to the read under way. */
typedef struct lcdemu_answer {
    lcdemu_pins pins;
    lcdemu_pins levels;
} lcdemu_answer;

/* What differs between the chip families. `index` picks a chip. */
typedef struct lcdemu_panel {
    /* At the module's time 0 in the state that the setup asks for; later, as after power-on. */
    void (*start)(lcdemu_module *module, bool at_time_0);
    /* Takes the present levels as having been there all along. */
    void (*adopt_pins)(lcdemu_module *module);
    /* The pins become `pins`. It may be left out where none of `strobe_pins` changes. */
    void (*change)(lcdemu_module *module, lcdemu_pins pins);
    /* Other pins are driven than before. May be NULL. */
    void (*rewire)(lcdemu_module *module);

    lcdemu_answer (*answer)(const lcdemu_module *module, unsigned index);
    /* A recording's answer to the read under way; `settled` if it is surely past the read delay. */
    void (*hear)(lcdemu_module *module, unsigned index, const lcdemu_sample *answer, bool settled);
    lcdemu_status (*status)(const lcdemu_module *module, unsigned index);
    uint64_t (*next_status_ns)(const lcdemu_module *module, unsigned index);

    void (*screen)(const lcdemu_module *module, bool meant, lcdemu_screen *screen);
    lcdemu_dot (*dot)(const lcdemu_module *module, unsigned x, unsigned y);
    void (*dots)(const lcdemu_module *module, lcdemu_dots *dots);
    uint64_t (*next_dot_change_ns)(const lcdemu_module *module, unsigned index);
    lcdemu_source (*source)(const lcdemu_module *module, unsigned column, unsigned row);

    /* Adds the findings that judge the final state. */
    void (*review)(const lcdemu_module *module, lcdemu_ledger *ledger);
    /* Drops what was kept towards findings. May be NULL. */
    void (*forget)(lcdemu_module *module);
} lcdemu_panel;

extern const lcdemu_panel lcdemu_hd44780_panel;
extern const lcdemu_panel lcdemu_sed1520_panel;

/* One strobe of one chip, from its beginning to its end. */
typedef struct lcdemu_access {
    uint64_t start_ns;
    bool reading;
    bool inherited; /* it was under way when the trace or the supply began: not the driver's */
    bool sampled;
    bool contended;

} lcdemu_access;

typedef struct lcdemu_backpack {
    bool attached;
    lcdemu_pcf8574 chip;
    uint64_t sampled_ns;
    bool used;
    lcdemu_occurrence unanswered; /* the first address that nothing acknowledged */
    uint64_t unanswered_count;
} lcdemu_backpack;

/* A "stamp" is a time plus 1, so that 0 is never. */
struct lcdemu_module {
    uint64_t now_ns;
    const lcdemu_panel *panel;

    /* The panel's own pins. */
    lcdemu_pins pins; /* as the chips read them */
    lcdemu_pins driven;
    lcdemu_pins unknown;
    lcdemu_pins open_levels;
    lcdemu_pins plain_driven; /* `driven` while a change can take the short way; else no such set */
    lcdemu_pins ever_driven;
    lcdemu_pins doubtful; /* x, or z after having been driven */
    lcdemu_pins opposing; /* would fight a chip that drives them */
    lcdemu_pins strobe_pins;
    lcdemu_pins address_pins;

    /* Bus timing. */
    uint64_t address_ns; /* the last change of each group of lines */
    uint64_t high_data_ns;
    uint64_t low_data_ns;
    uint64_t strobe_end_ns;
    lcdemu_pins held_address; /* these have not changed since then */
    lcdemu_pins held_data;
    uint64_t coarse_below_ns; /* a strobe shorter than this shows that others may be missed */
    lcdemu_access access[LCDEMU_MAX_CHIPS];
    lcdemu_rules rules;
    lcdemu_bus bus;
    uint64_t clock_edge_ns; /* of CL */
    uint64_t clock_wired_ns;

    bool powered;
    bool edgeless; /* the next levels were there all along */
    int64_t power_on_ns;
    bool cold; /* the time of power-on is known */
    bool mid_stream;
    uint64_t revision;
    uint64_t shown_while_off[LCDEMU_MAX_CHIPS]; /* stamps: of content since it was last on */
    uint64_t shown_in_the_dark;

    lcdemu_sample host; /* at the connector; not kept up by changes that take the short way */
    lcdemu_backpack backpack;
    lcdemu_observer observer;
    union {
        lcdemu_hd44780_socket hd44780[LCDEMU_MAX_CHIPS];
        lcdemu_sed1520_socket sed1520[LCDEMU_MAX_CHIPS];
    };
    lcdemu_ledger ledger;
    uint8_t rom[256][LCDEMU_GLYPH_ROWS];
    lcdemu_setup setup;
};

static inline uint64_t lcdemu_stamp(const lcdemu_module *module)
{
    return module->now_ns + 1;
}

/* LCDEMU_NEVER for no stamp. */
static inline uint64_t lcdemu_stamp_time(uint64_t stamp)
{
    return stamp - 1;
}

static inline uint64_t lcdemu_earlier(uint64_t a_ns, uint64_t b_ns)
{
    return a_ns < b_ns ? a_ns : b_ns;
}

static inline uint64_t lcdemu_later(uint64_t a_ns, uint64_t b_ns)
{
    return a_ns > b_ns ? a_ns : b_ns;
}

static inline uint64_t lcdemu_if_to_come(const lcdemu_module *module, uint64_t time_ns)
{
    return time_ns > module->now_ns ? time_ns : LCDEMU_NEVER;
}

/* 0 until the supply is up. */
static inline uint64_t lcdemu_since_power_on_ns(const lcdemu_module *module)
{
    int64_t since_ns = (int64_t)module->now_ns - module->power_on_ns;
    return since_ns > 0 ? (uint64_t)since_ns : 0;
}

/* Something that is meant to be seen was written to a chip. */
static inline void lcdemu_note_content(lcdemu_module *module, unsigned index, bool display_on)
{
    if (!display_on && module->shown_while_off[index] == 0) {
        module->shown_while_off[index] = lcdemu_stamp(module);
    }
    if ((module->pins & LCDEMU_LED) == 0 && module->shown_in_the_dark == 0) {
        module->shown_in_the_dark = lcdemu_stamp(module);
    }
}

/* connector.c */
void lcdemu_connector_start(lcdemu_module *module);
void lcdemu_connector_choose_way(lcdemu_module *module);

/* backpack_bus.c */
void lcdemu_backpack_start(lcdemu_module *module);
bool lcdemu_backpack_change(lcdemu_module *module); /* returns whether the port was written */
lcdemu_sample lcdemu_backpack_outputs(const lcdemu_module *module);
void lcdemu_review_backpack(const lcdemu_module *module, lcdemu_ledger *ledger);

/* screen.c: the span that has this cell, or this column of a graphic panel. */
const lcdemu_span *lcdemu_span_at(const lcdemu_profile *profile, unsigned column, unsigned row);

/* transfer.c */
lcdemu_transfer lcdemu_transfer_of(const lcdemu_strobe *strobe, unsigned index, uint64_t time_ns);
void lcdemu_tell_transfer(const lcdemu_module *module, unsigned index, const lcdemu_strobe *strobe);

#endif

/* What drivers send to an SED1520. The chances are estimates. */
#include "core/chips/sed1520.h"
#include "frontends/replay/detect/odds.h"

enum {
    PAGE_BITS = SED1520_PAGES - 1,
    STATUS_UNUSED_BITS = 0x0F,
    PICTURE_STYLES = 2, /* strokes, and noise */
    MAX_PAGE_STEPS_THAT_COUNT = 6,
    MAX_RUNS_THAT_COUNT = 4,
    SHORTEST_RUN = 8,
    FAR_STEP = 9, /* wider than a character */
    DISPLAY_ON = SED1520_DISPLAY + 1,
    ANY_OTHER_COLUMN = SED1520_SET_COLUMN + 1
};

/* Beside what every command has by its kind. The four pages count as one, and so do
 * the columns that begin no row. */
static const float favourites[LCDEMU_BYTE_VALUES] = {
    [0x00] = 0.12F,  [ANY_OTHER_COLUMN] = 0.19F,
    [0x13] = 0.01F,  [0xA0] = 0.04F,
    [0xA1] = 0.008F, [0xA4] = 0.04F,
    [0xA5] = 0.001F, [0xA8] = 0.002F,
    [0xA9] = 0.04F,  [0xAE] = 0.02F,
    [0xAF] = 0.06F,  [0xB8] = 0.30F,
    [0xC0] = 0.05F,  [0xE0] = 0.02F,
    [0xE2] = 0.04F,  [0xEE] = 0.03F,
};

typedef struct driver {
    lcdemu_odds odds;
    double sense_bits;
    lcdemu_rhythm rhythm;
    lcdemu_byte_model commands;
    lcdemu_byte_model columns;
    lcdemu_byte_model picture;
    lcdemu_byte_model statuses;
    float repeats[2];
    float page_steps[4]; /* tallies: the same, the next, two on, the one before */
    float column_steps[FAR_STEP + 1];
    unsigned pages_set;
    unsigned steps_to_the_next;
    unsigned runs; /* of data, after a page and a column */
    unsigned run_length;
    unsigned reads_in_a_row;
    bool data_seen;
    bool page_is_fresh;
    bool column_is_fresh;
    uint8_t page;
    uint8_t column_set;
    uint8_t last_command;
    uint8_t last_column;
} driver;

static void take_page(driver *model, uint8_t page)
{
    unsigned step = (unsigned)(page - model->page) & PAGE_BITS;
    if (model->pages_set++ == 0) {
        lcdemu_odds_times(&model->odds, page == 0 ? 0.55 : 0.15);
    } else {
        lcdemu_odds_pick(&model->odds, model->page_steps, 4, step);
        if (step == 1 && model->steps_to_the_next++ < MAX_PAGE_STEPS_THAT_COUNT) {
            model->sense_bits += 3;
        }
    }
    model->page = page;
}

/* Text and drawing move right in small steps, which tell the order of the column's bits. */
static void take_other_column(driver *model, uint8_t column)
{
    unsigned step = (uint8_t)(column - model->column_set);
    step = step < FAR_STEP ? step : FAR_STEP;
    model->sense_bits -= model->columns.total == 0 ? 5 : 0; /* one in three codes is one */
    lcdemu_odds_pick(&model->odds, model->column_steps, FAR_STEP + 1, step);
    if (step == FAR_STEP || model->columns.total == 0) {
        float priors[LCDEMU_MAX_STYLES] = {1.0F / SED1520_COLUMNS};
        lcdemu_byte_model_draw(&model->columns, column, priors);
    }
}

static void take_command(driver *model, uint8_t value)
{
    if (model->run_length > 0) {
        model->page_is_fresh = model->column_is_fresh = false;
        model->run_length = 0;
    }
    model->last_command = value;
    model->column_is_fresh |= value < SED1520_COLUMNS;
    if (value == ANY_OTHER_COLUMN || (value < SED1520_COLUMNS && favourites[value] == 0)) {
        take_other_column(model, value);
        model->column_set = value;
        value = ANY_OTHER_COLUMN;
    } else if ((value & ~PAGE_BITS) == SED1520_SET_PAGE) {
        model->page_is_fresh = true;
        take_page(model, value & PAGE_BITS);
        value = SED1520_SET_PAGE;
    }
    bool start_line = value >= SED1520_START_LINE && value < SED1520_START_LINE + SED1520_LINES;
    float prior = favourites[value] + (start_line ? 0.0005F : 0.00002F);
    lcdemu_byte_model_draw(&model->commands, value, &prior);
}

/* In a picture a dot is mostly like the dot above it, and like the dot to its left. */
static float stroke_prior(uint8_t left, uint8_t column)
{
    /* The chance of a dark dot, by how many of those two are dark. */
    static const float dark[3] = {0.12F, 0.5F, 0.8F};
    float chance = 1;
    unsigned above = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        unsigned dot = (unsigned)column >> bit & 1;
        float of_dark = dark[above + ((unsigned)left >> bit & 1)];
        chance *= dot ? of_dark : 1 - of_dark;
        above = dot;
    }
    return chance;
}

static void take_column(driver *model, uint8_t value)
{
    if (++model->run_length == SHORTEST_RUN && model->page_is_fresh && model->column_is_fresh &&
        model->runs++ < MAX_RUNS_THAT_COUNT) {
        model->sense_bits += 6;
    }
    model->data_seen = true;
    bool repeat = value == model->last_column;
    lcdemu_odds_pick(&model->odds, model->repeats, 2, repeat);
    if (!repeat) {
        float noise = 1.0F / LCDEMU_BYTE_VALUES;
        float priors[LCDEMU_MAX_STYLES] = {
            0.85F * stroke_prior(model->last_column, value) + 0.15F * noise, noise};
        lcdemu_byte_model_draw(&model->picture, value, priors);
    }
    model->last_column = value;
}

static void take_status(driver *model, uint8_t value)
{
    float prior = (value & STATUS_UNUSED_BITS) == 0 ? 0.02F : 0.0003F;
    prior += (value & ~SED1520_STATUS_OFF) == SED1520_STATUS_FORWARD ? 0.3F : 0;
    lcdemu_byte_model_draw(&model->statuses, value, &prior);
    if (model->last_command == DISPLAY_ON && value == SED1520_STATUS_FORWARD &&
        model->statuses.seen[value] == 1 && model->statuses.seen[value | SED1520_STATUS_OFF] > 0) {
        model->sense_bits += 8; /* the chip confirms it */
    }
}

lcdemu_verdict lcdemu_judge_sed1520(const lcdemu_latched *strobes, size_t count)
{
    driver model = {
        .rhythm = lcdemu_rhythm_of_drivers(),
        .commands = {.styles = 1, .trust = 16},
        .columns = {.styles = 1, .trust = 16},
        .picture = {.styles = PICTURE_STYLES, .trust = 64},
        .statuses = {.styles = 1, .trust = 2},
        .repeats = {2, 1},
        .page_steps = {3, 6, 0.5F, 0.5F},
        .column_steps = {0.5F, 1, 0.1F, 0.1F, 0.1F, 0.1F, 0.5F, 0.1F, 0.3F, 4},
    };
    for (size_t i = 0; i < count; i++) {
        lcdemu_transfer_kind kind = lcdemu_latched_kind(strobes[i]);
        lcdemu_rhythm_step(&model.rhythm, &model.odds, kind);
        /* Drivers read a byte or two to change them. A long run is a slow line taken for R/W. */
        model.reads_in_a_row = kind == LCDEMU_TRANSFER_DATA_READ ? model.reads_in_a_row + 1 : 0;
        lcdemu_odds_times(&model.odds, model.reads_in_a_row > 2 ? 0.5 : 1);
        if (kind == LCDEMU_TRANSFER_INSTRUCTION) {
            take_command(&model, (uint8_t)strobes[i]);
        } else if (kind == LCDEMU_TRANSFER_STATUS_READ) {
            take_status(&model, (uint8_t)strobes[i]);
        } else {
            take_column(&model, (uint8_t)strobes[i]);
        }
    }
    lcdemu_verdict verdict = {.cost_bits = lcdemu_odds_bits(&model.odds),
                              .sense_bits = model.sense_bits};
    lcdemu_byte_model_judge(&model.commands, 1, &verdict);
    lcdemu_byte_model_judge(&model.columns, 0, &verdict);
    lcdemu_byte_model_judge(&model.statuses, 0.5, &verdict);
    /* Any sparse bytes look like strokes, so they count only where pages are set for them. */
    lcdemu_byte_model_judge(&model.picture, model.pages_set > 1 ? 0.25 : 0, &verdict);
    if (model.pages_set == 0 && model.data_seen) {
        verdict.sense_bits -= 16;
    }
    return verdict;
}

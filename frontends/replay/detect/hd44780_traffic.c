/* What drivers send to an HD44780. The chances are estimates. */
#include "core/chips/hd44780.h"
#include "frontends/replay/detect/odds.h"
#include "frontends/replay/detect/text_priors.h"

#include <string.h>

enum {
    ADDRESSES = HD44780_DDRAM_ADDRESS + 1,
    GLYPH_ROW_VALUES = HD44780_DOT_ROW + 1,
    MAX_WAKE_UPS_THAT_COUNT = 4,
    MAX_STEPS_THAT_COUNT = 8,
    SET_UP_BITS = 12,
    SET_UP_KINDS = HD44780_FUNCTION_SET | HD44780_DISPLAY_CONTROL | HD44780_CLEAR,
    ANY_OTHER_CELL = HD44780_SET_DDRAM + 1
};

/* Beside the little that any code has. */
static const float favourites[LCDEMU_BYTE_VALUES] = {
    [0x00] = 0.004F, [0x01] = 0.090F, [0x02] = 0.015F,           [0x03] = 0.003F, [0x04] = 0.002F,
    [0x06] = 0.060F, [0x07] = 0.002F, [0x08] = 0.020F,           [0x0C] = 0.065F, [0x0D] = 0.003F,
    [0x0E] = 0.012F, [0x0F] = 0.012F, [0x10] = 0.003F,           [0x14] = 0.004F, [0x18] = 0.008F,
    [0x1C] = 0.006F, [0x20] = 0.005F, [0x28] = 0.045F,           [0x2C] = 0.002F, [0x30] = 0.020F,
    [0x32] = 0.002F, [0x38] = 0.045F, [0x3C] = 0.003F,           [0x40] = 0.016F, [0x48] = 0.005F,
    [0x50] = 0.004F, [0x58] = 0.003F, [0x60] = 0.002F,           [0x68] = 0.002F, [0x70] = 0.002F,
    [0x78] = 0.002F, [0x80] = 0.110F, [0x90] = 0.006F,           [0x94] = 0.022F, [0xC0] = 0.110F,
    [0xD0] = 0.006F, [0xD4] = 0.022F, [ANY_OTHER_CELL] = 0.220F,
};

typedef struct driver {
    bool four_bit;
    lcdemu_odds odds;
    double sense_bits;
    lcdemu_rhythm rhythm;
    lcdemu_byte_model instructions;
    lcdemu_byte_model addresses;
    lcdemu_byte_model text;
    lcdemu_byte_model glyph_rows;
    lcdemu_byte_model answers;
    float repeats[2]; /* tallies of misses and of hits */
    float refreshes[2];
    float statuses_foreseen[2];
    float data_foreseen[2];
    float whole_bytes[2];

    uint8_t ddram[ADDRESSES];
    struct {
        bool known;
        uint8_t before;
        uint8_t after;
    } neighbours[LCDEMU_BYTE_VALUES]; /* of each character, when it was last sent */
    uint8_t recent[2];
    bool addressed; /* by an instruction, since the last data was written */
    uint8_t address;
    uint8_t step; /* 1, or -1 in seven bits */
    uint8_t last_status;
    uint8_t last_code;
    int last_instruction;
    unsigned cgram_left;
    unsigned wake_ups;
    unsigned set_up; /* the kinds in the present run of usual instructions */
    bool was_set_up;
    unsigned steps_reported; /* by a status read after text */
    unsigned doubled;        /* characters that are sent more than once in a row */
    bool repeating;
} driver;

/* Cells within a row count as one instruction, since a driver may set few or all of them. */
static void draw_instruction(driver *model, uint8_t value)
{
    unsigned column = value % HD44780_SECOND_LINE;
    if (value == ANY_OTHER_CELL ||
        (value >= HD44780_SET_DDRAM && column < HD44780_LINE_CELLS && favourites[value] == 0)) {
        float prior = column < 16 ? 0.023F : 0.007F;
        model->sense_bits -= model->addresses.total == 0 ? 5 : 0; /* one in three codes is one */
        lcdemu_byte_model_draw(&model->addresses, value, &prior);
        value = ANY_OTHER_CELL;
    }
    bool narrows =
        lcdemu_hd44780_decode(value) == HD44780_FUNCTION_SET && (value & HD44780_EIGHT_BIT) == 0;
    float prior = (narrows && !model->four_bit ? 0 : favourites[value]) + 0.0002F;
    lcdemu_byte_model_draw(&model->instructions, value, &prior);
}

/* Each instruction of a set-up flips few bits, as other logic does. Together they are no chance. */
static void watch_set_up(driver *model, uint8_t value)
{
    const float usual = 0.01F;
    bool belongs = value < HD44780_SET_CGRAM && favourites[value] > usual;
    model->set_up = belongs ? model->set_up | lcdemu_hd44780_decode(value) : 0;
    if ((model->set_up & SET_UP_KINDS) == SET_UP_KINDS && !model->was_set_up) {
        model->was_set_up = true;
        model->sense_bits += SET_UP_BITS;
    }
}

static void take_instruction(driver *model, uint8_t value)
{
    draw_instruction(model, value);
    watch_set_up(model, value);
    lcdemu_hd44780_instruction code = lcdemu_hd44780_decode(value);
    if (value == model->last_instruction && code != HD44780_SHIFT && code != HD44780_FUNCTION_SET) {
        model->sense_bits -= 2; /* as a clock would see it, that is faster than the strobe */
    }
    model->last_instruction = value;
    model->addressed = true;
    if (code == HD44780_SET_CGRAM) {
        model->address = value & HD44780_CGRAM_ADDRESS;
        model->cgram_left = HD44780_CGRAM_BYTES;
    } else if (code == HD44780_ENTRY_MODE) {
        model->step = value & HD44780_ENTRY_INCREMENT ? 1 : HD44780_DDRAM_ADDRESS;
    } else if (code == HD44780_SET_DDRAM || code == HD44780_CLEAR || code == HD44780_HOME) {
        model->address = code == HD44780_SET_DDRAM ? value & HD44780_DDRAM_ADDRESS : 0;
        model->cgram_left = 0;
        model->last_code = ' ';
    }
}

/* Text that goes on as it did before is cheap, or else it would be cheaper as reads. */
static bool is_a_refresh(driver *model, uint8_t value)
{
    uint8_t last = model->recent[1];
    bool foretold =
        model->neighbours[last].known && model->neighbours[last].before == model->recent[0];
    bool hit = foretold && model->neighbours[last].after == value;
    if (foretold) {
        lcdemu_odds_pick(&model->odds, model->refreshes, 2, hit);
    }
    model->neighbours[last].known = true;
    model->neighbours[last].before = model->recent[0];
    model->neighbours[last].after = value;
    model->recent[0] = last;
    model->recent[1] = value;
    return hit;
}

static void take_data(driver *model, uint8_t value)
{
    if (model->cgram_left > 0) {
        float prior = (value < GLYPH_ROW_VALUES ? 0.95F / GLYPH_ROW_VALUES : 0) + 0.0002F;
        lcdemu_byte_model_draw(&model->glyph_rows, value, &prior);
        model->cgram_left--;
        return;
    }
    model->ddram[model->address] = value;
    if (is_a_refresh(model, value)) {
        model->last_code = value;
        return;
    }
    bool repeat = value == model->last_code;
    lcdemu_odds_pick(&model->odds, model->repeats, 2, repeat);
    if (repeat) {
        model->doubled += value != ' ' && !model->repeating;
    } else {
        float priors[LCDEMU_TEXT_STYLES];
        lcdemu_text_priors(model->last_code, value, priors);
        lcdemu_byte_model_draw(&model->text, value, priors);
    }
    model->repeating = repeat;
    model->last_code = value;
}

/* An answer that the writes before it foretell costs next to nothing. */
static void take_answer(driver *model, uint8_t value, float tallies[2], bool foreseen)
{
    lcdemu_odds_pick(&model->odds, tallies, 2, foreseen);
    if (!foreseen) {
        float prior = 1.0F / LCDEMU_BYTE_VALUES;
        lcdemu_byte_model_draw(&model->answers, value, &prior);
    }
}

static void take_status(driver *model, uint8_t value)
{
    uint8_t address = value & HD44780_DDRAM_ADDRESS;
    bool late = ((address + model->step) & HD44780_DDRAM_ADDRESS) == model->address;
    bool foreseen = address == model->address || late;
    take_answer(model, value, model->statuses_foreseen, foreseen);
    if (foreseen) {
        lcdemu_odds_times(&model->odds, value == model->last_status ? 0.5 : 0.25);
        bool stepped = !model->addressed && address > 0 &&
                       address == (model->last_status & HD44780_DDRAM_ADDRESS) + 1;
        model->sense_bits += stepped && model->steps_reported++ < MAX_STEPS_THAT_COUNT ? 2 : 0;
    } else {
        model->sense_bits -= value != model->last_status ? 1 : 0;
        model->addressed = model->addressed && value == model->last_status;
        model->address = address;
    }
    model->last_status = value;
}

/* Drivers set an address before they read. Without one it is likely a slow line taken for R/W. */
static void take_read(driver *model, uint8_t value)
{
    bool foreseen = model->addressed && value == model->ddram[model->address];
    take_answer(model, value, model->data_foreseen, foreseen);
    lcdemu_odds_times(&model->odds, model->addressed ? 1 : 0.05);
    model->sense_bits -= foreseen ? 0 : 0.25;
}

static void take_lone_nibble(driver *model, lcdemu_latched transfer, bool first)
{
    if (transfer & LCDEMU_WAKE_UP_NIBBLE) {
        lcdemu_odds_times(&model->odds, model->text.total == 0 ? 0.3 : 0.03);
        model->sense_bits += model->wake_ups++ < MAX_WAKE_UPS_THAT_COUNT ? 2.5 : 0;
        return;
    }
    lcdemu_odds_times(&model->odds, 1.0 / 16);
    if (!first) { /* a trace may begin between two nibbles */
        lcdemu_odds_pick(&model->odds, model->whole_bytes, 2, false);
        model->sense_bits -= transfer & LCDEMU_RW ? 0.5 : 4;
    }
}

static void take(driver *model, lcdemu_latched transfer)
{
    uint8_t value = (uint8_t)transfer;
    switch (lcdemu_latched_kind(transfer)) {
    case LCDEMU_TRANSFER_INSTRUCTION:
        take_instruction(model, value);
        return;
    case LCDEMU_TRANSFER_STATUS_READ:
        take_status(model, value);
        return;
    case LCDEMU_TRANSFER_DATA_WRITE:
        take_data(model, value);
        model->addressed = false;
        model->set_up = 0;
        break;
    case LCDEMU_TRANSFER_DATA_READ:
        take_read(model, value);
        break;
    }
    model->address = (model->address + model->step) & HD44780_DDRAM_ADDRESS;
    model->last_instruction = -1;
}

static lcdemu_verdict judge_transfers(const lcdemu_latched *strobes, size_t count, bool four_bit)
{
    driver model = {
        .four_bit = four_bit,
        .rhythm = lcdemu_rhythm_of_drivers(),
        .instructions = {.styles = 1, .trust = 16},
        .addresses = {.styles = 1, .trust = 16},
        .text = {.styles = LCDEMU_TEXT_STYLES, .trust = 96},
        .glyph_rows = {.styles = 1, .trust = 16},
        .answers = {.styles = 1, .trust = 8},
        .repeats = {6, 0.5F},
        .refreshes = {1, 1},
        .statuses_foreseen = {0.3F, 2},
        .data_foreseen = {0.3F, 2},
        .whole_bytes = {0.1F, 10},
        .step = 1,
        .last_code = ' ',
        .last_instruction = -1,
    };
    memset(model.ddram, ' ', sizeof model.ddram);
    for (size_t i = 0; i < count; i++) {
        lcdemu_rhythm_step(&model.rhythm, &model.odds, lcdemu_latched_kind(strobes[i]));
        if (strobes[i] & (LCDEMU_WAKE_UP_NIBBLE | LCDEMU_STRAY_NIBBLE)) {
            take_lone_nibble(&model, strobes[i], i == 0);
        } else {
            take(&model, strobes[i]);
        }
    }
    lcdemu_verdict verdict = {.cost_bits = lcdemu_odds_bits(&model.odds),
                              .sense_bits = model.sense_bits};
    verdict.sense_bits -= fmax(0, model.doubled - model.text.total / 3.0);
    lcdemu_byte_model_judge(&model.instructions, 1, &verdict);
    lcdemu_byte_model_judge(&model.addresses, 0, &verdict);
    lcdemu_byte_model_judge(&model.text, 1, &verdict);
    lcdemu_byte_model_judge(&model.glyph_rows, 0.5, &verdict);
    lcdemu_byte_model_judge(&model.answers, 0, &verdict);
    return verdict;
}

lcdemu_verdict lcdemu_judge_hd44780_8bit(const lcdemu_latched *strobes, size_t count)
{
    return judge_transfers(strobes, count, false);
}

static lcdemu_verdict judge_nibbles(const lcdemu_latched *nibbles, size_t count)
{
    lcdemu_latched transfers[LCDEMU_MAX_STROBES];
    return judge_transfers(transfers, lcdemu_pair_nibbles(nibbles, count, transfers), true);
}

lcdemu_verdict lcdemu_judge_hd44780_4bit(const lcdemu_latched *strobes, size_t count)
{
    lcdemu_verdict verdict = judge_nibbles(strobes, count);
    size_t alike = 1;
    while (alike < count &&
           lcdemu_latched_kind(strobes[alike]) == lcdemu_latched_kind(strobes[0])) {
        alike++;
    }
    if (alike == count) { /* nothing marks where a byte begins */
        lcdemu_verdict shifted = judge_nibbles(strobes + 1, count - 1);
        shifted.cost_bits += 8;
        return shifted.cost_bits < verdict.cost_bits ? shifted : verdict;
    }
    return verdict;
}

/* Watches each use of RAM: illegal addresses, stale reads, text in CGRAM, and UTF-8. */
#include "core/module/state.h"
#include "core/profile/utf8.h"

enum {
    FIRST_HIGH_CODE = 0x80
};

/* ---- UTF-8 ---- */

/* What people put on an LCD. Any run of katakana codes has some chance of being valid UTF-8. */
static bool is_likely_character(uint32_t character)
{
    static const uint32_t ranges[][2] = {
        {0x00A0, 0x017F},  /* Latin letters and signs */
        {0x0391, 0x03C9},  /* Greek */
        {0x0401, 0x0457},  /* Cyrillic */
        {0x2010, 0x27BF},  /* punctuation, arrows, blocks and symbols */
        {0x3000, 0x9FFF},  /* Japanese and Chinese */
        {0xFF01, 0xFF9F},  /* half-width katakana */
        {0x1F300, 0x1F6FF} /* emoji */
    };
    for (size_t i = 0; i < sizeof ranges / sizeof ranges[0]; i++) {
        if (character >= ranges[i][0] && character <= ranges[i][1]) {
            return true;
        }
    }
    return false;
}

/* In the Cyrillic ROM many a syllable is a valid sequence. */
static bool spells_cyrillic(const lcdemu_font *font, const uint8_t *codes, size_t count)
{
    bool all = true;
    for (size_t i = 0; i < count; i++) {
        all &= font->spellings[codes[i]][0] >= 0x400 && font->spellings[codes[i]][0] <= 0x4FF;
    }
    return all;
}

LCDEMU_APART static void extend_run(lcdemu_module *module, unsigned index, uint8_t code)
{
    lcdemu_text_watch *watch = &module->hd44780[index].text;
    if (!watch->in_run) {
        watch->in_run = true;
        watch->run_is_utf8 = true;
        watch->sequence_length = 0;
        watch->utf8 = (lcdemu_occurrence){.time_ns = module->now_ns, .chip = (uint8_t)index};
    }
    if (!watch->run_is_utf8) {
        return;
    }
    watch->sequence[watch->sequence_length++] = code;
    uint32_t character = 0;
    if (lcdemu_utf8_decode((const char *)watch->sequence, watch->sequence_length, &character) ==
        0) {
        watch->run_is_utf8 = watch->sequence_length < LCDEMU_UTF8_MAX;
        return;
    }
    watch->run_is_utf8 = is_likely_character(character);
    if (watch->utf8.seen == 0 &&
        !spells_cyrillic(&module->setup.profile.font, watch->sequence, watch->sequence_length)) {
        watch->utf8.seen = character;
    }
    watch->sequence_length = 0;
}

static bool run_was_utf8(const lcdemu_text_watch *watch)
{
    return watch->in_run && watch->run_is_utf8 && watch->sequence_length == 0 &&
           watch->utf8.seen != 0;
}

static void end_run(lcdemu_module *module, lcdemu_text_watch *watch)
{
    if (run_was_utf8(watch)) {
        lcdemu_raise(module, LCDEMU_UTF8_TEXT, &watch->utf8);
    }
    watch->in_run = false;
}

/* ---- Text in CGRAM ---- */

LCDEMU_APART static void extend_spill(lcdemu_module *module, unsigned index,
                                      const lcdemu_strobe *strobe)
{
    lcdemu_text_watch *watch = &module->hd44780[index].text;
    lcdemu_spill *spill = &watch->spill;
    uint8_t code = strobe->value;
    bool printable = code >= ' ' && code <= '~';
    if (spill->bytes == 0 && !printable) {
        spill->rows_before++;
        return;
    }
    if (spill->bytes++ == 0) {
        spill->first = (lcdemu_occurrence){.time_ns = module->now_ns,
                                           .since_ns = watch->addressed_ns,
                                           .strobe = *strobe,
                                           .chip = (uint8_t)index};
    }
    bool letter = (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z');
    spill->printable += printable ? 1 : 0;
    spill->wordlike += letter || code == ' ' || (code >= '0' && code <= '9') ? 1 : 0;
    spill->mixed |= (code ^ spill->first.strobe.value) > HD44780_DOT_ROW;
    spill->next_address = (uint8_t)(strobe->address + 1);
}

/* Glyph rows have five bits, but some drivers leave the same junk in the other three of every row,
 * and some take their rows from a wider font. Those end with a glyph; text seldom does. */
static bool spill_was_text(const lcdemu_spill *spill)
{
    unsigned end = spill->next_address % HD44780_GLYPH_ROWS;
    bool even_junk = !spill->mixed && spill->bytes >= HD44780_GLYPH_ROWS - 1 &&
                     (end == 0 || end == HD44780_GLYPH_ROWS - 1);
    bool wider_font = end == 0 && spill->wordlike * 4 < spill->bytes * 3;
    bool telling = spill->wordlike >= 2 || spill->rows_before >= HD44780_GLYPH_ROWS;
    return spill->printable * 2 > spill->bytes && telling && !even_junk && !wider_font;
}

void lcdemu_review_text(const lcdemu_module *module, unsigned index, lcdemu_ledger *ledger)
{
    const lcdemu_text_watch *watch = &module->hd44780[index].text;
    if (run_was_utf8(watch)) {
        lcdemu_ledger_add(ledger, LCDEMU_UTF8_TEXT, &watch->utf8);
    }
    if (spill_was_text(&watch->spill)) {
        lcdemu_ledger_add(ledger, LCDEMU_TEXT_IN_CGRAM, &watch->spill.first);
    }
}

/* ---- RAM ---- */

static void raise_for(lcdemu_module *module, unsigned index, lcdemu_finding_id id,
                      const lcdemu_strobe *strobe)
{
    const lcdemu_hd44780_socket *socket = &module->hd44780[index];
    lcdemu_raise(module, id,
                 &(lcdemu_occurrence){.time_ns = module->now_ns,
                                      .since_ns = socket->text.addressed_ns,
                                      .strobe = *strobe,
                                      .seen = socket->text.illegal_address,
                                      .wanted = lcdemu_meant_chip(socket)->two_lines ? 2 : 1,
                                      .chip = (uint8_t)index});
}

static void watch_ddram_write(lcdemu_module *module, unsigned index, const lcdemu_hd44780 *chip,
                              const lcdemu_strobe *strobe)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];
    lcdemu_text_watch *watch = &socket->text;
    if (strobe->value >= FIRST_HIGH_CODE) {
        extend_run(module, index, strobe->value);
    } else if (watch->in_run) {
        end_run(module, watch);
    }
    if (!socket->placed) {
        return;
    }
    watch->started[strobe->address] |= watch->just_addressed;
    if (strobe->value != ' ') {
        lcdemu_note_content(module, index, chip->display_on);
        if (watch->first_text[strobe->address] == 0) {
            watch->first_text[strobe->address] = lcdemu_stamp(module);
            watch->first_code[strobe->address] = strobe->value;
        }
    }
}

static void watch_instruction(lcdemu_module *module, unsigned index, const lcdemu_hd44780 *chip,
                              uint8_t code)
{
    lcdemu_text_watch *watch = &module->hd44780[index].text;
    lcdemu_hd44780_instruction instruction = lcdemu_hd44780_decode(code);
    end_run(module, watch);
    watch->shifted |= chip->shift != 0 || chip->shift_on_write;
    if (chip->display_on) {
        module->shown_while_off[index] = 0;
    }
    if (lcdemu_hd44780_loads_address(instruction)) {
        uint8_t asked =
            instruction == HD44780_SET_DDRAM ? code & HD44780_DDRAM_ADDRESS : chip->address_counter;
        watch->illegal_address = asked != chip->address_counter ? asked : 0;
        watch->addressed_ns = module->now_ns;
        watch->just_addressed = true;
        if (spill_was_text(&watch->spill)) {
            lcdemu_raise(module, LCDEMU_TEXT_IN_CGRAM, &watch->spill.first);
        }
        watch->spill = (lcdemu_spill){0};
    }
}

void lcdemu_watch_text(lcdemu_module *module, unsigned index, const lcdemu_hd44780 *chip,
                       const lcdemu_strobe *strobe)
{
    lcdemu_hd44780_socket *socket = &module->hd44780[index];

    if (strobe->kind == LCDEMU_TRANSFER_INSTRUCTION) {
        watch_instruction(module, index, chip, strobe->value);
        return;
    }
    if (socket->text.illegal_address != 0) {
        raise_for(module, index, LCDEMU_ILLEGAL_ADDRESS, strobe);
        socket->text.illegal_address = 0;
    }
    if (strobe->kind == LCDEMU_TRANSFER_DATA_READ) {
        if (strobe->stale && socket->placed) {
            raise_for(module, index, LCDEMU_STALE_READ, strobe);
        }
    } else if (strobe->cgram) {
        extend_spill(module, index, strobe);
    } else {
        watch_ddram_write(module, index, chip, strobe);
    }
    socket->text.just_addressed = false;
}

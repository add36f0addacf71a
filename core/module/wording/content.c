/* The words for content that is legal, and probably not what was meant. */
#include "core/module/wording/wording.h"
#include "core/profile/utf8.h"

#include <inttypes.h>

void lcdemu_word_display_off(const lcdemu_draft *draft)
{
    lcdemu_summary(draft, "the display is off");
    lcdemu_cause(draft, "%s was written to while off, and not turned on afterwards.",
                 lcdemu_draft_chip(draft));
    lcdemu_cure(draft, "Send Display on (0x%02X).",
                lcdemu_is_graphic(draft->profile) ? SED1520_DISPLAY | 1
                                                  : HD44780_DISPLAY_CONTROL | HD44780_DISPLAY_ON);
}

void lcdemu_word_one_line_mode(const lcdemu_draft *draft)
{
    static const char *const dark[] = {"its right half", "its second row", "its even rows"};
    unsigned rows = draft->profile->rows;
    lcdemu_summary(draft, "the chip is in one-line mode");
    lcdemu_cause(draft,
                 "The %s is wired as two lines, so %s cannot show, and the rest is too dark.",
                 draft->profile->name, dark[rows > 2 ? 2 : rows - 1]);
    lcdemu_cure(draft, "Set N in the function set: 0x28 on a 4-bit bus, 0x38 on an 8-bit one.");
}

void lcdemu_word_text_off_screen(const lcdemu_draft *draft)
{
    const lcdemu_profile *profile = draft->profile;
    const lcdemu_strobe *strobe = &draft->first->strobe;
    uint64_t count = draft->finding->count;
    lcdemu_summary(draft, "%" PRIu64 " cell%s of text out of view", count, count == 1 ? "" : "s");
    lcdemu_cause(draft, "The first, %s, went to DDRAM 0x%02X. The %s shows",
                 lcdemu_code_name(strobe->value, profile).text, strobe->address, profile->name);
    const char *separator = " ";
    for (const lcdemu_span *span = profile->spans; span < profile->spans + profile->span_count;
         span++) {
        if (span->chip == draft->first->chip) {
            lcdemu_cause(draft, "%s0x%02X-0x%02X", separator, span->address,
                         span->address + span->length - 1U);
            separator = ", ";
        }
    }
    lcdemu_cause(draft, ".");
    lcdemu_cure(draft,
                "Text does not wrap at the panel's edge: set the address of what comes next.");
}

void lcdemu_word_text_in_cgram(const lcdemu_draft *draft)
{
    const lcdemu_strobe *strobe = &draft->first->strobe;
    lcdemu_summary(draft, "text goes into CGRAM");
    lcdemu_cause(draft,
                 "Since Set CGRAM address at %s, data defines custom characters: '%c' went to "
                 "CGRAM 0x%02X and not to the screen.",
                 lcdemu_draft_moment(draft, draft->first->since_ns).text, strobe->value,
                 strobe->address);
    lcdemu_cure(draft, "Set a DDRAM address (move the cursor) after defining a character.");
}

void lcdemu_word_row_offset(const lcdemu_draft *draft)
{
    unsigned seen = draft->first->seen;
    unsigned wanted = draft->first->wanted;
    unsigned own = wanted % HD44780_SECOND_LINE;
    lcdemu_summary(draft, "the rows are addressed as on a %ux4", seen % HD44780_SECOND_LINE);
    lcdemu_cause(draft, "Text starts at 0x%02X, but row %d of the %s starts at 0x%02X.", seen,
                 wanted < HD44780_SECOND_LINE ? 3 : 4, draft->profile->name, wanted);
    lcdemu_cure(draft, "Use the row offsets 0x00, 0x40, 0x%02X and 0x%02X.", own,
                HD44780_SECOND_LINE + own);
}

void lcdemu_word_utf8_text(const lcdemu_draft *draft)
{
    const lcdemu_font *font = &draft->profile->font;
    char text[LCDEMU_UTF8_MAX + 1] = {0};
    size_t length = lcdemu_utf8_encode(draft->first->seen, text);
    char shown[32];
    lcdemu_printable(shown, sizeof shown, text);
    lcdemu_summary(draft, "'%s' is sent as UTF-8", shown);
    lcdemu_cause(draft, "The chip shows one character for each of its bytes:");
    for (size_t i = 0; i < length; i++) {
        lcdemu_cause(draft, " 0x%02X", (uint8_t)text[i]);
    }
    lcdemu_cause(draft, ".");
    int code = lcdemu_font_code_of(font, draft->first->seen);
    if (code >= 0) {
        lcdemu_cure(draft, "Send 0x%02X, which is '%s' in ROM %s.", (unsigned)code, shown,
                    font->name);
    } else {
        lcdemu_cure(draft, "ROM %s does not have it: define it as a custom character.", font->name);
    }
}

void lcdemu_word_backlight_off(const lcdemu_draft *draft)
{
    lcdemu_summary(draft, "the backlight is off");
    lcdemu_cause(draft, "The screen was written in the dark, and not lit afterwards.");
    if (draft->module->backpack.attached) {
        lcdemu_cure(draft, "Keep the backlight bit %s in every byte sent to the backpack.",
                    draft->module->setup.backpack.led_active_low ? "clear" : "set");
    } else {
        lcdemu_cure(draft, "Turn it on.");
    }
}

void lcdemu_word_unwritten_ram(const lcdemu_draft *draft)
{
    const lcdemu_occurrence *first = draft->first;
    if (lcdemu_is_graphic(draft->profile)) {
        lcdemu_summary(draft, "RAM that was never written is on show");
        lcdemu_cause(draft,
                     "%u of the %u bytes that %s shows are as power-on left them, which on a real "
                     "module is noise.",
                     (unsigned)first->seen, (unsigned)first->wanted, lcdemu_draft_chip(draft));
        lcdemu_cure(draft,
                    "Write every page of both chips before Display on: no reset clears them.");
        return;
    }
    lcdemu_summary(draft, "%s is shown but was never defined",
                   lcdemu_code_name(first->strobe.value, draft->profile).text);
    lcdemu_cause(draft,
                 "Code 0x%02X at DDRAM 0x%02X shows CGRAM, which on a real module is noise after "
                 "power-on.",
                 first->strobe.value, first->strobe.address);
    lcdemu_cure(draft, "Define it, or look for a newline or a string's NUL that is sent as text.");
}

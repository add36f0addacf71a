/* The words for traffic that the chip's protocol does not allow. */
#include "core/module/wording/wording.h"

void lcdemu_word_nibble_mismatch(const lcdemu_draft *draft)
{
    static const char *const kinds[] = {"an instruction", "a data write", "a status read",
                                        "a data read"};
    const lcdemu_occurrence *first = draft->first;
    lcdemu_summary(draft, "the nibbles are out of step");
    lcdemu_cause(draft,
                 "In 4-bit mode %s paired the strobe of %s at %s with this one of %s. One strobe "
                 "too many or too few came before, and every byte from there on is garbage.",
                 lcdemu_draft_chip(draft), kinds[first->earlier.kind],
                 lcdemu_draft_moment(draft, first->since_ns).text, kinds[first->strobe.kind]);
    if (first->earlier.kind >= LCDEMU_TRANSFER_STATUS_READ) {
        lcdemu_cure(draft, "Pulse E twice for every read, even when only the busy flag is wanted.");
    } else {
        lcdemu_cure(draft,
                    "Start with the single nibbles 3, 3, 3, 2, which also recover from a "
                    "reset in mid-byte, and send all else in pairs. Look for glitches on E.");
    }
}

void lcdemu_word_read_mismatch(const lcdemu_draft *draft)
{
    const lcdemu_occurrence *first = draft->first;
    if (first->reason == REASON_STILL_BUSY) {
        lcdemu_summary(draft, "the captured busy flag does not clear");
        lcdemu_cause(draft, "It still read 1 at %s after %s, which takes no chip more than %s.",
                     lcdemu_draft_measured(draft).text,
                     lcdemu_draft_strobe(draft, &first->earlier).text,
                     lcdemu_draft_needed(draft).text);
        lcdemu_cure(draft, "Check that R/W and DB7 reach the module, and that it has power.");
        return;
    }
    lcdemu_summary(draft, "the captured chip answers otherwise than the model");
    lcdemu_cause(draft, "Reading %s",
                 first->strobe.kind == LCDEMU_TRANSFER_STATUS_READ ? "the status" : "data");
    if (first->strobe.kind == LCDEMU_TRANSFER_DATA_READ && !lcdemu_is_graphic(draft->profile)) {
        lcdemu_cause(draft, " at %s 0x%02X", first->strobe.cgram ? "CGRAM" : "DDRAM",
                     first->strobe.address);
    }
    lcdemu_cause(draft, " gave 0x%02X; after this traffic %s should give 0x%02X.",
                 (unsigned)first->seen, lcdemu_draft_chip(draft), (unsigned)first->wanted);
    lcdemu_cure(draft, "The real screen may differ from this one. Check the data wires and the "
                       "wiring given here, and whether a slower chip lost a write.");
}

void lcdemu_word_init_incomplete(const lcdemu_draft *draft)
{
    const lcdemu_occurrence *first = draft->first;
    const char *title = draft->profile->controller->title;
    switch (first->reason) {
    case REASON_NO_PAGE:
        lcdemu_summary(draft, "RAM is used before a page is set");
        lcdemu_cause(draft,
                     "The datasheets disagree on the page after a reset, 0 or 3; %s used %u.",
                     lcdemu_draft_chip(draft), first->strobe.page);
        lcdemu_cure(draft, "Send Set page (0xB8 to 0xBB) after every reset.");
        return;
    case REASON_NO_FUNCTION_SET:
        lcdemu_summary(draft, "data comes before any function set");
        lcdemu_cause(draft, "%s is left as its power-on reset made it: 8-bit, one line.",
                     lcdemu_draft_chip(draft));
        break;
    case REASON_HALF_FUNCTION_SET:
        lcdemu_summary(draft, "no function set follows the change of bus width");
        lcdemu_cause(draft, "The lone nibble 2 leaves the number of lines and the font to whatever "
                            "is on DB3 and DB2.");
        break;
    default:
        lcdemu_summary(draft, "the initialisation relies on the power-on reset");
        lcdemu_cause(draft,
                     "It has %u of the %u function sets for 8 bits that the %s's chart opens with. "
                     "That works only if the supply rises in 0.1 to 10 ms, and may not after a "
                     "reset of the processor alone.",
                     (unsigned)first->seen, (unsigned)first->wanted, title);
        break;
    }
    lcdemu_cure(draft, "Send 0x30, wait 4.1 ms, 0x30, wait 100 µs, 0x30; on a 4-bit bus as single "
                       "nibbles, and then the nibble 2. Then send the whole function set.");
}

void lcdemu_word_stale_read(const lcdemu_draft *draft)
{
    lcdemu_summary(draft, "a data read gives an old byte");
    lcdemu_cause(draft,
                 "A read gives the data register, which a write, Clear and Home do not load from "
                 "RAM. This one gave 0x%02X, and not what is at %s 0x%02X.",
                 draft->first->strobe.value, draft->first->strobe.cgram ? "CGRAM" : "DDRAM",
                 draft->first->strobe.address);
    lcdemu_cure(draft, "Set the address before the first read.");
}

void lcdemu_word_illegal_address(const lcdemu_draft *draft)
{
    const lcdemu_occurrence *first = draft->first;
    if (lcdemu_is_graphic(draft->profile)) {
        lcdemu_summary(draft, "RAM is used past the last column");
        lcdemu_cause(draft,
                     "%s has columns 0 to 79, and its counter neither wraps nor moves to the next "
                     "page; at column %u a write is lost and a read undefined.",
                     lcdemu_draft_chip(draft), first->strobe.address);
        lcdemu_cure(draft, "Set the page and the column for each row; each chip shows 61 columns.");
        return;
    }
    bool two_lines = first->wanted == 2;
    lcdemu_summary(draft, "DDRAM address 0x%02X does not exist", (unsigned)first->seen);
    lcdemu_cause(draft,
                 "It was set at %s, but in %s. No datasheet says where the data goes; here it "
                 "goes to 0x%02X.",
                 lcdemu_draft_moment(draft, first->since_ns).text,
                 two_lines ? "two-line mode DDRAM is 0x00-0x27 and 0x40-0x67"
                           : "one-line mode DDRAM is 0x00-0x4F",
                 first->strobe.address);
    lcdemu_cure(draft, "%s",
                two_lines ? "Start the second row at 0x40 (64, not 40)."
                          : "Select two lines in the function set, or stay within the line.");
}

void lcdemu_word_late_function_set(const lcdemu_draft *draft)
{
    lcdemu_summary(draft, "a late function set changes the lines or the font");
    lcdemu_cause(
        draft,
        "Hitachi allows function set 0x%02X only before all other instructions. Most chips "
        "obey it later too, as this one does.",
        draft->first->strobe.value);
    lcdemu_cure(draft,
                "Choose the lines and the font in the initialisation, or run all of it again.");
}

void lcdemu_word_illegal_instruction(const lcdemu_draft *draft)
{
    if (draft->first->reason == REASON_COLUMN_IN_RMW) {
        lcdemu_summary(draft, "Set column comes inside read-modify-write");
        lcdemu_cause(draft, "The datasheet forbids it. Here the column moves, and End still goes "
                            "back to the saved one.");
        lcdemu_cure(draft, "Send End (0xEE) first.");
        return;
    }
    lcdemu_summary(draft, "0x%02X is not a command", draft->first->strobe.value);
    lcdemu_cause(draft, "The SED1520's datasheet does not define it; here %s ignores it.",
                 lcdemu_draft_chip(draft));
    lcdemu_cure(draft,
                "Check that A0 is high for data, and that the driver is for this controller.");
}

void lcdemu_word_scan_mismatch(const lcdemu_draft *draft)
{
    if (draft->first->reason == REASON_POWER_SAVE) {
        lcdemu_summary(draft, "%s alone is in power save", lcdemu_draft_chip(draft));
        lcdemu_cause(draft, "Each chip scans half of the rows of the whole panel, so that also "
                            "spoils the other's picture.");
        lcdemu_cure(draft, "Send Display off and Static drive on to both chips, or to neither.");
        return;
    }
    lcdemu_summary(draft, "%s scans at 1/16 duty", lcdemu_draft_chip(draft));
    lcdemu_cause(draft, "The panel has %u rows, and only 16 are scanned.", draft->profile->rows);
    lcdemu_cure(draft, "Send Select duty 1/32 (0xA9) to both chips.");
}

void lcdemu_word_mid_stream(const lcdemu_draft *draft)
{
    const lcdemu_mid_stream *state = &draft->module->setup.evidence.mid_stream;
    lcdemu_summary(draft, "the trace starts after the initialisation");
    lcdemu_cause(draft, "The display is taken as on and unshifted");
    if (!lcdemu_is_graphic(draft->profile)) {
        lcdemu_cause(draft, ", in %d-bit, %s-line mode", state->four_bit ? 4 : 8,
                     state->two_lines ? "two" : "one");
    }
    lcdemu_cause(draft, ". What the trace does not write is unknown, and so is the place of what "
                        "it writes before its first address.");
    lcdemu_cure(draft, "For the whole screen, start the capture before the processor does.");
}

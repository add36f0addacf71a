#include "frontends/replay/detect/survey.h"

#include <string.h>

void lcdemu_survey_include(lcdemu_survey *survey, size_t channel)
{
    if (survey->line_count < LCDEMU_MAX_LINES &&
        lcdemu_survey_line(survey, channel) == LCDEMU_NO_LINE) {
        survey->channel[survey->line_count++] = channel;
    }
}

uint8_t lcdemu_survey_line(const lcdemu_survey *survey, size_t channel)
{
    for (unsigned line = 0; line < survey->line_count; line++) {
        if (survey->channel[line] == channel) {
            return (uint8_t)line;
        }
    }
    return LCDEMU_NO_LINE;
}

uint8_t lcdemu_survey_pin_line(const lcdemu_survey *survey, const lcdemu_wiring *wiring,
                               lcdemu_pins pin)
{
    if (wiring->wired & pin) {
        return lcdemu_survey_line(survey, lcdemu_wiring_channel(wiring, pin));
    }
    if (wiring->tied & pin) {
        return wiring->tied_high & pin ? LCDEMU_LINE_HIGH : LCDEMU_LINE_LOW;
    }
    return LCDEMU_NO_LINE;
}

uint64_t lcdemu_survey_wired_lines(const lcdemu_survey *survey, const lcdemu_wiring *wiring)
{
    uint64_t lines = 0;
    for (lcdemu_pins left = wiring->wired; left != 0; left &= left - 1) {
        lines |= lcdemu_line_bit(lcdemu_survey_line(survey, lcdemu_wiring_channel(wiring, left)));
    }
    return lines;
}

uint64_t lcdemu_survey_active_lines(const lcdemu_survey *survey, uint64_t transitions)
{
    uint64_t lines = 0;
    for (unsigned line = 0; line < survey->line_count; line++) {
        lines |= survey->transitions[line] >= transitions ? lcdemu_line_bit(line) : 0;
    }
    return lines & ~survey->muted;
}

void lcdemu_survey_restart(lcdemu_survey *survey, uint64_t lines_kept)
{
    survey->count = 0;
    for (unsigned line = 0; line < LCDEMU_MAX_LINES; line++) {
        survey->transitions[line] = 0;
        survey->totals[line] = lines_kept & lcdemu_line_bit(line) ? survey->totals[line] : 0;
    }
}

void lcdemu_survey_add(lcdemu_survey *survey, uint64_t time_ns, uint64_t levels)
{
    bool first = survey->count == 0;
    uint64_t changed = first ? 0 : levels ^ survey->last.levels;
    if (survey->count + 2 > LCDEMU_SURVEY_CAPACITY || (changed == 0 && !first)) {
        return;
    }
    for (uint64_t left = changed; left != 0; left &= left - 1) {
        survey->transitions[lcdemu_lowest_bit(left)]++;
        survey->totals[lcdemu_lowest_bit(left)]++;
    }
    bool keep = first || (changed & ~survey->muted) != 0;
    if (keep && !first && !survey->last_kept) {
        survey->at[survey->count++] = survey->last;
    }
    survey->last = (lcdemu_instant){time_ns, levels};
    survey->last_kept = keep;
    if (keep) {
        survey->at[survey->count++] = survey->last;
    }
}

void lcdemu_survey_slide(lcdemu_survey *survey)
{
    size_t gone = survey->count / 2;
    for (size_t i = 0; i < gone; i++) {
        uint64_t changed = survey->at[i].levels ^ survey->at[i + 1].levels;
        for (; changed != 0; changed &= changed - 1) {
            survey->transitions[lcdemu_lowest_bit(changed)]--;
        }
    }
    survey->count -= gone;
    memmove(survey->at, survey->at + gone, survey->count * sizeof survey->at[0]);
}

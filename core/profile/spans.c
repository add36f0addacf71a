#include "core/profile/spans.h"

enum {
    SECOND_LINE = 0x40,
    LINE_CELLS = 40,
    DDRAM_CELLS = 2 * LINE_CELLS,
    MAX_CHARACTER_ROWS = 4,
    SHORT_CELL = 8,
    TALL_CELL = 11,
    SED1520_SEGMENTS = 61,
    SED1520_COMMONS = 16
};

enum {
    FIELD_CHIP,
    FIELD_ROW,
    FIELD_COLUMN,
    FIELD_LENGTH,
    FIELD_ADDRESS,
    FIELD_MIRRORED,
    FIELD_COUNT
};

static const lcdemu_key span_keys[FIELD_COUNT] = {
    {"chip", KIND_NUMBER, {1, 1, LCDEMU_MAX_CHIPS}, .fallback = 1},
    {"row", KIND_NUMBER, {1, 0, UINT8_MAX}, .use = FOR_HD44780},
    {"column", KIND_NUMBER, {1, 0, UINT8_MAX}, .use = FOR_ALL},
    {"length", KIND_NUMBER, {1, 1, UINT8_MAX}, .use = FOR_ALL},
    {"address", KIND_NUMBER, {1, 0, UINT8_MAX}, .use = FOR_HD44780},
    {"mirrored", KIND_FLAG, .use = FOR_SED1520},
};

bool lcdemu_spans_have_two_lines(const lcdemu_profile *profile)
{
    for (size_t i = 0; i < profile->span_count; i++) {
        if (profile->spans[i].address >= SECOND_LINE) {
            return true;
        }
    }
    return false;
}

/* A span of a graphic panel has its whole height, so such a panel counts as one row. */
static int span_rows(const lcdemu_profile *profile)
{
    return lcdemu_is_graphic(profile) ? 1 : profile->rows;
}

static bool set_size(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    for (lcdemu_key_id key = KEY_COLUMNS; key <= KEY_ROWS; key++) {
        if (!draft_has(draft, key)) {
            return lcdemu_node_fail(draft_node(draft, key), error,
                                    "it is missing: give it, or name a module with 'extends'");
        }
    }
    int columns = profile->columns = (uint8_t)draft_value(draft, KEY_COLUMNS);
    int rows = profile->rows = (uint8_t)draft_value(draft, KEY_ROWS);
    int cell_height = profile->cell_height = (uint8_t)draft_value(draft, KEY_CELL_HEIGHT);
    if (lcdemu_is_graphic(profile)) {
        return true;
    }
    if (rows > MAX_CHARACTER_ROWS) {
        return lcdemu_node_fail(draft_node(draft, KEY_ROWS), error,
                                "a character panel has at most %d rows", MAX_CHARACTER_ROWS);
    }
    int most_columns = rows == 1 ? DDRAM_CELLS : LINE_CELLS;
    if (columns > most_columns) {
        return lcdemu_node_fail(draft_node(draft, KEY_COLUMNS), error,
                                "%d is more than the %d that a line of DDRAM holds", columns,
                                most_columns);
    }
    if (cell_height != SHORT_CELL && cell_height != TALL_CELL) {
        return lcdemu_node_fail(draft_node(draft, KEY_CELL_HEIGHT), error,
                                "it is %d, or %d for the 5x10 font", SHORT_CELL, TALL_CELL);
    }
    return true;
}

/* As the common panels are wired: rows 3 and 4 continue the two lines, or have a second chip. */
static void derive_spans(lcdemu_profile *profile)
{
    uint8_t columns = profile->columns;
    if (lcdemu_is_graphic(profile)) {
        bool one_chip = columns <= SED1520_SEGMENTS && profile->rows <= SED1520_COMMONS;
        uint8_t left = (uint8_t)(one_chip ? columns : (columns + 1) / 2);
        profile->spans[profile->span_count++] = (lcdemu_span){.length = left};
        if (left < columns) {
            profile->spans[profile->span_count++] =
                (lcdemu_span){.chip = 1, .column = left, .length = (uint8_t)(columns - left)};
        }
        return;
    }
    for (uint8_t row = 0; row < profile->rows; row++) {
        bool second_chip = row >= 2 && 2 * columns > LINE_CELLS;
        int offset = row >= 2 && !second_chip ? columns : 0;
        profile->spans[profile->span_count++] =
            (lcdemu_span){.chip = second_chip,
                          .row = row,
                          .length = columns,
                          .address = (uint8_t)(row % 2 * SECOND_LINE + offset)};
    }
}

static bool read_span(lcdemu_profile *profile, lcdemu_node at, lcdemu_error *error)
{
    const char *words[FIELD_COUNT];
    lcdemu_node nodes[FIELD_COUNT];
    lcdemu_setting fields[FIELD_COUNT];
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        words[i] = span_keys[i].path;
    }
    if (!lcdemu_node_fields(at, words, FIELD_COUNT, nodes, error)) {
        return false;
    }
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        if (!lcdemu_setting_read(&fields[i], &span_keys[i], nodes[i], error) ||
            !lcdemu_setting_suits(&fields[i], &span_keys[i], profile->controller, error)) {
            return false;
        }
    }
    int row = fields[FIELD_ROW].value[0];
    int column = fields[FIELD_COLUMN].value[0];
    int length = nodes[FIELD_LENGTH].node != NULL ? fields[FIELD_LENGTH].value[0]
                                                  : profile->columns - column;
    if (row >= span_rows(profile) || length <= 0 || column + length > profile->columns) {
        return lcdemu_node_fail(at, error,
                                "this span leaves the %dx%d panel (rows and columns count from 0)",
                                profile->columns, profile->rows);
    }
    profile->spans[profile->span_count++] =
        (lcdemu_span){.chip = (uint8_t)(fields[FIELD_CHIP].value[0] - 1),
                      .row = (uint8_t)row,
                      .column = (uint8_t)column,
                      .length = (uint8_t)length,
                      .address = (uint8_t)fields[FIELD_ADDRESS].value[0],
                      .mirrored = fields[FIELD_MIRRORED].value[0] != 0};
    return true;
}

static bool check_ram(const lcdemu_profile *profile, const lcdemu_span *span, lcdemu_node at,
                      lcdemu_error *error)
{
    if (lcdemu_is_graphic(profile)) {
        return span->length <= SED1520_SEGMENTS ||
               lcdemu_node_fail(at, error, "this span is %d dots long, and a chip drives %d",
                                span->length, SED1520_SEGMENTS);
    }
    bool two_lines = lcdemu_spans_have_two_lines(profile);
    int line_start = span->address >= SECOND_LINE ? SECOND_LINE : 0;
    int last = span->address + span->length - 1;
    return last < line_start + (two_lines ? LINE_CELLS : DDRAM_CELLS) ||
           lcdemu_node_fail(
               at, error, "addresses 0x%02X to 0x%02X leave the chip's RAM, which has %s",
               span->address, last, two_lines ? "0x00 to 0x27 and 0x40 to 0x67" : "0x00 to 0x4F");
}

static bool overlap(int first, int first_length, int second, int second_length)
{
    return first < second + second_length && second < first + first_length;
}

static bool check_apart(const lcdemu_profile *profile, int index, lcdemu_node list,
                        lcdemu_error *error)
{
    const lcdemu_span *span = &profile->spans[index];
    for (int i = 0; i < index; i++) {
        const lcdemu_span *other = &profile->spans[i];
        const char *shared = NULL;
        if (span->row == other->row &&
            overlap(span->column, span->length, other->column, other->length)) {
            shared = "on the glass";
        } else if (span->chip == other->chip &&
                   overlap(span->address, span->length, other->address, other->length)) {
            shared = "in the chip's RAM";
        }
        if (shared != NULL) {
            return lcdemu_node_fail(lcdemu_node_item(list, index), error,
                                    "this span overlaps the one on line %zu %s",
                                    lcdemu_node_item(list, i).node->start_mark.line + 1, shared);
        }
    }
    return true;
}

static bool is_covered(const lcdemu_profile *profile, int row, int column)
{
    for (size_t i = 0; i < profile->span_count; i++) {
        const lcdemu_span *span = &profile->spans[i];
        if (span->row == row && overlap(span->column, span->length, column, 1)) {
            return true;
        }
    }
    return false;
}

static bool read_spans(lcdemu_profile *profile, lcdemu_node list, lcdemu_error *error)
{
    int count = lcdemu_node_length(list, LCDEMU_MAX_SPANS, error);
    bool ok = count >= 0;
    for (int i = 0; ok && i < count; i++) {
        ok = read_span(profile, lcdemu_node_item(list, i), error);
    }
    for (int i = 0; ok && i < count; i++) {
        ok = check_ram(profile, &profile->spans[i], lcdemu_node_item(list, i), error) &&
             check_apart(profile, i, list, error);
    }
    for (int cell = 0; ok && cell < span_rows(profile) * profile->columns; cell++) {
        int row = cell / profile->columns;
        int column = cell % profile->columns;
        ok = is_covered(profile, row, column) ||
             lcdemu_node_fail(list, error, "no span covers row %d, column %d", row, column);
    }
    return ok;
}

static bool count_chips(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    bool used[LCDEMU_MAX_CHIPS] = {false};
    for (size_t i = 0; i < profile->span_count; i++) {
        used[profile->spans[i].chip] = true;
    }
    profile->chip_count = used[1] ? 2 : 1;
    if (!used[0]) {
        return lcdemu_node_fail(draft_node(draft, KEY_SPANS), error, "no span is on chip 1");
    }
    if (profile->chip_count == 1 && profile->rows > SED1520_COMMONS) {
        return lcdemu_node_fail(draft_node(draft, KEY_ROWS), error,
                                "one chip drives %d rows; more need a second one", SED1520_COMMONS);
    }
    return true;
}

bool lcdemu_spans_build(lcdemu_profile *profile, const lcdemu_draft *draft, lcdemu_error *error)
{
    if (!set_size(profile, draft, error)) {
        return false;
    }
    if (!draft_has(draft, KEY_SPANS)) {
        derive_spans(profile);
    } else if (!read_spans(profile, draft_node(draft, KEY_SPANS), error)) {
        return false;
    }
    if (profile->cell_height == TALL_CELL &&
        (profile->rows > 1 || lcdemu_spans_have_two_lines(profile))) {
        return lcdemu_node_fail(draft_node(draft, KEY_CELL_HEIGHT), error,
                                "the 5x10 font needs a panel with one row on one line of DDRAM");
    }
    return count_chips(profile, draft, error);
}

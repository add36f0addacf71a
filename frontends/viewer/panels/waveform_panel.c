/* The pins around the present. Strobes last nanoseconds and the waits between them milliseconds,
 * so no even time axis shows both: here a stretch is as wide as the logarithm of its length. */
#include "frontends/viewer/panels/panels.h"

#include <math.h>
#include <stdio.h>

enum {
    MAX_LANES = 12,
    MAX_STRETCHES = LCDEMU_WAVEFORM_POINTS,
    LANE_HEIGHT = 18,
    CAPTION_HEIGHT = 18,
    LABEL_WIDTH = 58,
    PRESENT_PERCENT = 62, /* of the way across, in a trace */
    I2C_PINS = LCDEMU_SCL | LCDEMU_SDA
};

typedef struct lane {
    const char *label;
    lcdemu_pins pins; /* one pin, or the data bus; none for the busy flag */
} lane;

/* The time from one change to the next. */
typedef struct stretch {
    const lcdemu_level *level;
    uint64_t length_ns; /* LCDEMU_NEVER for the last */
    double x;
    double width;
} stretch;

typedef struct chart {
    lane lanes[MAX_LANES];
    size_t lane_count;
    stretch stretches[MAX_STRETCHES];
    size_t count;
    lcdemu_box plot;
} chart;

static size_t choose_lanes(const lcdemu_sight *sight, lane lanes[MAX_LANES])
{
    const lcdemu_profile *profile = lcdemu_sight_profile(sight);
    lcdemu_pins driven = 0;
    for (size_t i = 0; i < lcdemu_waveform_count(sight->waveform); i++) {
        driven |= lcdemu_waveform_at(sight->waveform, i)->pins.driven;
    }
    bool graphic = lcdemu_is_graphic(profile);
    const struct {
        bool shown;
        lcdemu_pins pins;
    } all[] = {{(driven & I2C_PINS) != 0, LCDEMU_SCL},
               {(driven & I2C_PINS) != 0, LCDEMU_SDA},
               {profile->chip_selects, LCDEMU_CS1},
               {profile->chip_selects, LCDEMU_CS2},
               {true, LCDEMU_RS},
               {true, LCDEMU_RW},
               {true, LCDEMU_E},
               {profile->chip_count > 1 && !profile->chip_selects, LCDEMU_E2},
               {true, graphic || (driven & LCDEMU_DB0_3) != 0 ? LCDEMU_DB0_7 : LCDEMU_DB4_7},
               {!graphic, 0}};
    size_t count = 0;
    for (size_t i = 0; i < sizeof all / sizeof *all; i++) {
        if (all[i].shown) {
            lcdemu_pins pins = all[i].pins;
            lanes[count++] = (lane){pins != 0 ? lcdemu_pin_label(sight, pins) : "busy", pins};
        }
    }
    return count;
}

double lcdemu_waveform_panel_height(const lcdemu_sight *sight)
{
    lane lanes[MAX_LANES];
    return (double)choose_lanes(sight, lanes) * LANE_HEIGHT + 2 * CAPTION_HEIGHT + LCDEMU_PADDING;
}

static double width_of(uint64_t length_ns)
{
    double decades = log10(1 + (double)length_ns / 200);
    return fmin(64, 7 + 3.5 * decades + 1.2 * decades * decades);
}

static stretch stretch_at(const lcdemu_waveform *waveform, size_t index)
{
    stretch part = {lcdemu_waveform_at(waveform, index), LCDEMU_NEVER, 0, 0};
    if (index + 1 == lcdemu_waveform_count(waveform)) {
        return part;
    }
    const lcdemu_level *next = lcdemu_waveform_at(waveform, index + 1);
    part.length_ns = next->pins.time_ns - part.level->pins.time_ns;
    part.width = width_of(part.length_ns);
    /* A byte behind a backpack takes over a hundred changes of SCL and SDA. */
    if ((part.level->pins.driven & I2C_PINS) != 0 && part.length_ns < 100000) {
        part.width = 2;
    }
    return part;
}

/* Lays the stretches out so that the one which holds the present starts at `anchor_x`. */
static void lay_out(chart *graph, const lcdemu_waveform *waveform, uint64_t now_ns, double anchor_x)
{
    size_t total = lcdemu_waveform_count(waveform);
    size_t first = total;
    while (first > 1 && lcdemu_waveform_at(waveform, first - 1)->pins.time_ns > now_ns) {
        first--;
    }
    first -= first > 0;
    double x = anchor_x;
    while (first > 0 && x > graph->plot.x) {
        x -= stretch_at(waveform, --first).width;
    }
    x = fmin(x, graph->plot.x);
    double right = graph->plot.x + graph->plot.width;
    for (size_t i = first; i < total && x < right; i++) {
        stretch part = stretch_at(waveform, i);
        double end = part.length_ns == LCDEMU_NEVER ? right : fmin(right, x + part.width);
        part.x = fmax(x, graph->plot.x);
        part.width = end - part.x;
        graph->stretches[graph->count++] = part;
        x = end;
    }
}

/* False if that time is not in view. */
static bool place_of(const chart *graph, uint64_t time_ns, double *x)
{
    for (size_t i = graph->count; i-- > 0;) {
        const stretch *part = &graph->stretches[i];
        if (part->level->pins.time_ns <= time_ns) {
            uint64_t into_ns = time_ns - part->level->pins.time_ns;
            double along = part->length_ns == LCDEMU_NEVER
                               ? fmin(part->width, width_of(into_ns) - width_of(0))
                               : part->width * (double)into_ns / fmax(1, (double)part->length_ns);
            *x = part->x + along;
            return into_ns <= part->length_ns && (i > 0 || into_ns > 0 || graph->count == 1);
        }
    }
    return false;
}

/* What a lane shows: its levels, or one of these. */
enum {
    OPEN = -1,
    UNKNOWN = -2
};

static int value_in(lane row, const lcdemu_level *level)
{
    if (row.pins == 0) {
        return level->busy;
    }
    if ((level->pins.unknown & row.pins) != 0) {
        return UNKNOWN;
    }
    if ((level->pins.driven & row.pins) == 0) {
        return OPEN;
    }
    lcdemu_pins lowest = row.pins & -row.pins;
    return (int)((level->pins.levels & row.pins) / lowest);
}

static void draw_bus_value(lcdemu_painter *painter, lcdemu_box box, lane row, int value)
{
    char digits[16];
    snprintf(digits, sizeof digits, row.pins == LCDEMU_DB0_7 ? "%02X" : "%X", (unsigned)value);
    box = lcdemu_inset(box, fmin(1, box.width / 4), -1);
    lcdemu_fill_rounded(painter, box, 3, LCDEMU_HOVERED);
    if (lcdemu_text_width(painter, LCDEMU_FACE_SMALL, digits) <= box.width) {
        lcdemu_text(painter, box, LCDEMU_PEN(SMALL, LCDEMU_INK, CENTRE), digits);
    }
}

/* One run of a value. `edge` says that it begins with a change. */
static void draw_run(lcdemu_painter *painter, lcdemu_box box, lane row, int value, bool edge)
{
    lcdemu_argb colour = row.pins == 0 ? LCDEMU_AMBER : LCDEMU_SIGNAL;
    double pen = lcdemu_painter_whole(painter, 1);
    if (value == UNKNOWN) {
        lcdemu_fill(painter, box, lcdemu_faded(LCDEMU_RED, 0.5));
    } else if (value == OPEN) {
        lcdemu_fill(painter, lcdemu_centred(box, box.width, pen), LCDEMU_FAINT_INK);
    } else if ((row.pins & LCDEMU_DB0_7) != 0) {
        draw_bus_value(painter, box, row, value);
    } else {
        if (value != 0) {
            lcdemu_fill(painter, box, lcdemu_faded(colour, 0.16));
        }
        lcdemu_box line = box;
        lcdemu_fill(painter, lcdemu_cut(&line, value != 0 ? LCDEMU_TOP : LCDEMU_BOTTOM, pen),
                    value != 0 ? colour : lcdemu_faded(colour, 0.6));
        if (edge) {
            lcdemu_fill(painter, lcdemu_cut(&box, LCDEMU_LEFT, pen), colour);
        }
    }
}

static void draw_lane(lcdemu_painter *painter, const chart *graph, size_t index)
{
    lane row = graph->lanes[index];
    double y = graph->plot.y + (double)index * LANE_HEIGHT;
    lcdemu_text(painter, (lcdemu_box){graph->plot.x - LABEL_WIDTH, y, LABEL_WIDTH, LANE_HEIGHT},
                LCDEMU_PEN(SMALL, LCDEMU_SOFT_INK, LEFT), row.label);
    for (size_t i = 0; i < graph->count;) {
        lcdemu_box run = {graph->stretches[i].x, y + 3, 0, LANE_HEIGHT - 6};
        int value = value_in(row, graph->stretches[i].level);
        bool edge = i > 0;
        for (; i < graph->count && value_in(row, graph->stretches[i].level) == value; i++) {
            run.width += graph->stretches[i].width;
        }
        draw_run(painter, run, row, value, edge);
    }
}

static void point_at_stretch(lcdemu_ui *ui, const chart *graph, const lcdemu_sight *sight)
{
    for (size_t i = 0; i < graph->count && graph->stretches[i].length_ns != LCDEMU_NEVER; i++) {
        const stretch *part = &graph->stretches[i];
        lcdemu_box column = {part->x, graph->plot.y, part->width, graph->plot.height};
        if (lcdemu_ui_points_at(ui, column)) {
            lcdemu_ui_target(ui, column, LCDEMU_DO_SEEK, (int64_t)part->level->pins.time_ns);
            lcdemu_fill(&ui->painter, column, lcdemu_faded(LCDEMU_INK, 0.1));
            snprintf(ui->tip.heading, sizeof ui->tip.heading, "%s",
                     lcdemu_duration(part->length_ns).text);
            snprintf(ui->tip.detail, sizeof ui->tip.detail, "From %s",
                     lcdemu_sight_moment(sight, part->level->pins.time_ns).text);
        }
    }
}

/* Below the lanes, the time from one transfer to the next: what the driver gave the chip. */
static void draw_interval(lcdemu_painter *painter, lcdemu_box box, uint64_t length_ns,
                          lcdemu_argb colour)
{
    lcdemu_words length = lcdemu_duration(length_ns);
    double spare = box.width - lcdemu_text_width(painter, LCDEMU_FACE_SMALL, length.text);
    if (spare < 3) {
        return;
    }
    lcdemu_text(painter, box, LCDEMU_PEN(SMALL, colour, CENTRE), length.text);
    lcdemu_box line = lcdemu_centred(box, box.width - 6, 1);
    double arm = fmax(0, spare / 2 - 8);
    lcdemu_fill(painter, lcdemu_cut(&line, LCDEMU_LEFT, arm), lcdemu_faded(colour, 0.4));
    lcdemu_fill(painter, lcdemu_cut(&line, LCDEMU_RIGHT, arm), lcdemu_faded(colour, 0.4));
}

/* A line where each transfer was latched, with its byte above. */
static void draw_transfers(lcdemu_painter *painter, const chart *graph, const lcdemu_sight *sight)
{
    lcdemu_box plot = graph->plot;
    double free_x = plot.x;
    double last_x = 0;
    const lcdemu_transfer *last = NULL;
    for (size_t i = 0; i < sight->entries->count; i++) {
        const lcdemu_transfer *transfer = &sight->entries->at[i].transfer;
        double x = 0;
        if (!place_of(graph, transfer->time_ns, &x)) {
            continue;
        }
        lcdemu_argb colour = transfer->lost ? LCDEMU_RED : LCDEMU_DIM_INK;
        lcdemu_fill(painter, (lcdemu_box){x, plot.y, 1, plot.height + CAPTION_HEIGHT - 4},
                    lcdemu_faded(colour, transfer->lost ? 0.6 : 0.3));
        if (last != NULL) {
            draw_interval(painter,
                          (lcdemu_box){last_x, plot.y + plot.height, x - last_x, CAPTION_HEIGHT},
                          transfer->time_ns - last->time_ns, colour);
        }
        last = transfer;
        last_x = x;
        lcdemu_words digits = lcdemu_transfer_digits(transfer);
        double width = lcdemu_text_width(painter, LCDEMU_FACE_SMALL, digits.text);
        lcdemu_box label = {x - width / 2, plot.y - CAPTION_HEIGHT, width, CAPTION_HEIGHT};
        if (label.x >= free_x) {
            lcdemu_text(painter, label,
                        LCDEMU_PEN(SMALL, transfer->lost ? LCDEMU_RED : LCDEMU_INK, CENTRE),
                        digits.text);
            free_x = label.x + width + 4;
        }
    }
}

void lcdemu_waveform_panel_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight)
{
    lcdemu_painter *painter = &ui->painter;
    lcdemu_ui_card(ui, box);
    chart graph = {.plot = lcdemu_inset(box, LCDEMU_PADDING, LCDEMU_PADDING / 2.0)};
    graph.lane_count = choose_lanes(sight, graph.lanes);
    lcdemu_text(painter, lcdemu_cut(&graph.plot, LCDEMU_TOP, CAPTION_HEIGHT),
                LCDEMU_PEN(STRONG, LCDEMU_INK, LEFT), "Pins");
    lcdemu_cut(&graph.plot, LCDEMU_BOTTOM, CAPTION_HEIGHT);
    lcdemu_cut(&graph.plot, LCDEMU_LEFT, LABEL_WIDTH);

    double share = sight->mode == LCDEMU_MODE_TRACE ? PRESENT_PERCENT / 100.0 : 0.96;
    lay_out(&graph, sight->waveform, sight->time_ns, graph.plot.x + graph.plot.width * share);
    double x = 0;
    if (sight->finding != NULL && place_of(&graph, sight->finding_ns, &x)) {
        lcdemu_fill_rounded(painter, (lcdemu_box){x - 5, graph.plot.y, 11, graph.plot.height}, 3,
                            lcdemu_faded(lcdemu_severity_colour(sight->finding->severity), 0.3));
    }
    draw_transfers(painter, &graph, sight);
    for (size_t i = 0; i < graph.lane_count; i++) {
        draw_lane(painter, &graph, i);
    }
    point_at_stretch(ui, &graph, sight);
    if (sight->mode == LCDEMU_MODE_TRACE && place_of(&graph, sight->time_ns, &x)) {
        lcdemu_fill(painter, (lcdemu_box){x - 0.5, graph.plot.y, 2, graph.plot.height},
                    LCDEMU_ACCENT);
    }
}

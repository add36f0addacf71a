#include "frontends/viewer/sources/timeline.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum {
    TRACK_HEIGHT = 28,
    FLAG_HEIGHT = 13,
    FLAG_WIDTH = 11,
    TICK_SPACING = 110,
    BAR_PITCH = 3,
    SPEED_WIDTH = 76
};

static double place_of(lcdemu_box track, const lcdemu_digest *digest, uint64_t time_ns)
{
    return track.x + track.width * fmin(1, (double)time_ns / fmax(1, (double)digest->end_ns));
}

/* The transfers in each bar's stretch of time. Their numbers differ by powers of ten. */
static void draw_traffic(lcdemu_painter *painter, lcdemu_box track, const lcdemu_digest *digest,
                         double present_x)
{
    const lcdemu_overview *overview = &digest->overview;
    double pitch = lcdemu_painter_whole(painter, BAR_PITCH);
    size_t count = (size_t)fmax(1, fmin(LCDEMU_TRAFFIC_BINS, track.width / pitch));
    float bars[LCDEMU_TRAFFIC_BINS] = {0};
    double most = 1;
    for (uint64_t bin = 0; bin < LCDEMU_TRAFFIC_BINS; bin++) {
        double x = place_of(track, digest, bin << overview->bin_shift) - track.x;
        float *bar = &bars[(size_t)fmin((double)count - 1, x / pitch)];
        *bar = fmaxf(*bar, (float)overview->traffic[bin]);
        most = fmax(most, *bar);
    }
    for (size_t i = 0; i < count; i++) {
        if (bars[i] > 0) {
            double height = (track.height - 10) * (0.25 + 0.75 * log1pf(bars[i]) / log1p(most));
            lcdemu_box bar = {lcdemu_painter_whole(painter, track.x) + (double)i * pitch, track.y,
                              pitch - lcdemu_painter_whole(painter, 1), track.height};
            lcdemu_fill(painter, lcdemu_centred(bar, bar.width, height),
                        bar.x <= present_x ? lcdemu_faded(LCDEMU_ACCENT, 0.7) : LCDEMU_FAINT_INK);
        }
    }
}

/* The least of 1, 2 and 5 times a power of ten that is no less than `least_ns`. */
static double round_step_ns(double least_ns)
{
    double power = pow(10, floor(log10(fmax(1, least_ns))));
    static const double factors[] = {1, 2, 5};
    for (size_t i = 0; i < sizeof factors / sizeof *factors; i++) {
        if (power * factors[i] >= least_ns) {
            return power * factors[i];
        }
    }
    return power * 10;
}

static bool has_mark_in(lcdemu_box box, lcdemu_box track, const lcdemu_digest *digest)
{
    for (size_t i = 0; i < digest->overview.mark_count; i++) {
        double x = place_of(track, digest, digest->overview.marks[i].first_ns);
        if (lcdemu_box_holds(lcdemu_inset(box, -FLAG_WIDTH, 0), x, box.y)) {
            return true;
        }
    }
    return false;
}

/* Round times of the user's own clock. Their labels give way to the findings. */
static void draw_scale(lcdemu_painter *painter, lcdemu_box track, const lcdemu_sight *sight,
                       const lcdemu_digest *digest)
{
    static const char *const units[] = {"ns", "µs", "ms", "s"};
    double origin_ns = (double)lcdemu_module_setup(sight->module)->evidence.origin_ns;
    double span_ns = fmax(1, (double)digest->end_ns);
    double step_ns = round_step_ns(span_ns * TICK_SPACING / track.width);
    size_t unit = (size_t)fmin(3, log10(step_ns * 5.1) / 3);
    for (int i = 0; i <= (int)(span_ns / step_ns); i++) {
        double time_ns = (ceil(origin_ns / step_ns) + i) * step_ns;
        double x = track.x + track.width * (time_ns - origin_ns) / span_ns;
        char text[48];
        snprintf(text, sizeof text, "%.12g %s", time_ns / pow(1000, (double)unit), units[unit]);
        lcdemu_box label = {x, track.y - FLAG_HEIGHT - 2,
                            lcdemu_text_width(painter, LCDEMU_FACE_SMALL, text), FLAG_HEIGHT};
        if (x + label.width <= track.x + track.width) {
            lcdemu_fill(painter, (lcdemu_box){x, track.y, 1, track.height}, LCDEMU_RAISED);
            if (!has_mark_in(label, track, digest)) {
                lcdemu_text(painter, label, LCDEMU_PEN(SMALL, LCDEMU_DIM_INK, LEFT), text);
            }
        }
    }
}

static void draw_mark(lcdemu_ui *ui, lcdemu_box track, const lcdemu_sight *sight,
                      const lcdemu_digest *digest, size_t index)
{
    const lcdemu_mark *mark = &digest->overview.marks[index];
    lcdemu_argb colour = lcdemu_severity_colour(mark->severity);
    double x = place_of(track, digest, mark->first_ns);
    double width = place_of(track, digest, mark->last_ns) - x;
    lcdemu_fill(&ui->painter, (lcdemu_box){x, track.y, fmax(1, width), 2}, colour);
    lcdemu_box flag = {x - FLAG_WIDTH / 2.0 + 0.5, track.y - FLAG_HEIGHT, FLAG_WIDTH, FLAG_HEIGHT};
    lcdemu_fill_triangle(&ui->painter, lcdemu_inset(flag, 0, 2), LCDEMU_BOTTOM, colour);
    if (lcdemu_ui_points_at(ui, flag)) {
        lcdemu_ui_target(ui, flag, LCDEMU_DO_SEEK_MARK, (int64_t)index);
        snprintf(ui->tip.heading, sizeof ui->tip.heading, "%s: %s",
                 lcdemu_severity_name(mark->severity), lcdemu_finding_name(mark->id));
        snprintf(ui->tip.detail, sizeof ui->tip.detail, "×%" PRIu64 " from %s", mark->count,
                 lcdemu_sight_moment(sight, mark->first_ns).text);
    }
}

static void draw_track(lcdemu_ui *ui, lcdemu_box track, const lcdemu_sight *sight,
                       const lcdemu_digest *digest)
{
    lcdemu_painter *painter = &ui->painter;
    lcdemu_fill_rounded(painter, track, LCDEMU_BUTTON_RADIUS, LCDEMU_BACKDROP);
    track = lcdemu_inset(track, 6, 0);
    double present_x = place_of(track, digest, sight->time_ns);
    draw_scale(painter, track, sight, digest);
    draw_traffic(painter, track, digest, present_x);
    if (lcdemu_ui_target(ui, lcdemu_inset(track, 0, -4), LCDEMU_DO_DRAG_TIME, 0)) {
        double fraction = (ui->pointer_x - track.x) / track.width;
        lcdemu_fill(painter, (lcdemu_box){ui->pointer_x, track.y, 1, track.height}, LCDEMU_DIM_INK);
        snprintf(ui->tip.heading, sizeof ui->tip.heading, "%s",
                 lcdemu_sight_moment(sight, (uint64_t)(fraction * (double)digest->end_ns)).text);
    }
    /* The gravest are drawn last, on top. */
    for (unsigned severity = LCDEMU_NOTE; severity <= LCDEMU_ERROR; severity++) {
        for (size_t i = digest->overview.mark_count; i-- > 0;) {
            if (digest->overview.marks[i].severity == severity) {
                draw_mark(ui, track, sight, digest, i);
            }
        }
    }
    lcdemu_fill_rounded(painter, (lcdemu_box){present_x - 1, track.y, 3, track.height}, 1,
                        LCDEMU_INK);
}

static void draw_step_button(lcdemu_ui *ui, lcdemu_box *row, int direction)
{
    lcdemu_button button = {NULL, LCDEMU_DO_STEP_TRANSFER, direction, false,
                            direction > 0 ? "Next transfer" : "Previous transfer"};
    lcdemu_side side = direction > 0 ? LCDEMU_RIGHT : LCDEMU_LEFT;
    lcdemu_box sign =
        lcdemu_inset(lcdemu_ui_arrow_button(ui, row, LCDEMU_LEFT, side, button), -1, 0);
    lcdemu_fill(&ui->painter, lcdemu_cut(&sign, side, 2), LCDEMU_SOFT_INK);
}

static void draw_play_button(lcdemu_ui *ui, lcdemu_box *row, bool moving)
{
    lcdemu_box box = lcdemu_cut(row, LCDEMU_LEFT, 40);
    lcdemu_cut(row, LCDEMU_LEFT, 6);
    lcdemu_ui_button(ui, box,
                     (lcdemu_button){NULL, LCDEMU_DO_PLAY, 0, true, moving ? "Pause" : "Play"});
    lcdemu_box sign = lcdemu_centred(box, 10, 12);
    if (moving) {
        lcdemu_fill(&ui->painter, lcdemu_cut(&sign, LCDEMU_LEFT, 3), LCDEMU_ACCENT);
        lcdemu_fill(&ui->painter, lcdemu_cut(&sign, LCDEMU_RIGHT, 3), LCDEMU_ACCENT);
    } else {
        sign.x += 1;
        lcdemu_fill_triangle(&ui->painter, sign, LCDEMU_RIGHT, LCDEMU_ACCENT);
    }
}

static void draw_right_of_row(lcdemu_ui *ui, lcdemu_box *row, const lcdemu_transport *transport)
{
    lcdemu_painter *painter = &ui->painter;
    if (transport->digest->findings.count > 0) {
        lcdemu_ui_row_button(ui, row, LCDEMU_RIGHT,
                             (lcdemu_button){"Next finding", LCDEMU_DO_FINDING, 1, false,
                                             "Stop at the next finding"});
    } else {
        lcdemu_text_run(painter, row, LCDEMU_PEN(BODY, LCDEMU_SIGNAL, RIGHT), "No findings", 6);
    }
    lcdemu_cut(row, LCDEMU_RIGHT, LCDEMU_PADDING);
    lcdemu_ui_row_button(ui, row, LCDEMU_RIGHT,
                         (lcdemu_button){"+", LCDEMU_DO_SPEED, 1, false, "Faster"});
    lcdemu_text(painter, lcdemu_cut(row, LCDEMU_RIGHT, SPEED_WIDTH),
                LCDEMU_PEN(BODY, LCDEMU_SOFT_INK, CENTRE), transport->speed);
    lcdemu_cut(row, LCDEMU_RIGHT, 6);
    lcdemu_ui_row_button(ui, row, LCDEMU_RIGHT,
                         (lcdemu_button){"–", LCDEMU_DO_SPEED, -1, false, "Slower"});
}

void lcdemu_timeline_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight,
                          const lcdemu_transport *transport)
{
    lcdemu_painter *painter = &ui->painter;
    lcdemu_box row = lcdemu_cut(&box, LCDEMU_BOTTOM, LCDEMU_BUTTON_HEIGHT);
    lcdemu_cut(&box, LCDEMU_BOTTOM, LCDEMU_GAP);
    draw_track(ui, lcdemu_cut(&box, LCDEMU_BOTTOM, TRACK_HEIGHT), sight, transport->digest);

    draw_step_button(ui, &row, -1);
    draw_play_button(ui, &row, transport->moving);
    draw_step_button(ui, &row, 1);
    draw_right_of_row(ui, &row, transport);
    lcdemu_cut(&row, LCDEMU_LEFT, LCDEMU_GAP);
    lcdemu_text_run(painter, &row, LCDEMU_PEN(HEADING, LCDEMU_INK, LEFT),
                    lcdemu_sight_moment(sight, sight->time_ns).text, LCDEMU_GAP);
    char text[96];
    snprintf(text, sizeof text, "of %s",
             lcdemu_sight_moment(sight, transport->digest->end_ns).text);
    lcdemu_text_run(painter, &row, LCDEMU_PEN(BODY, LCDEMU_DIM_INK, LEFT), text, LCDEMU_PADDING);
    lcdemu_text_run(painter, &row, LCDEMU_PEN(BODY, LCDEMU_ACCENT, LEFT), sight->state,
                    LCDEMU_PADDING);
    if (transport->fraction_read >= 0) {
        snprintf(text, sizeof text, "%.0f %% read", floor(transport->fraction_read * 100));
        lcdemu_text(painter, row, LCDEMU_PEN(BODY, LCDEMU_DIM_INK, LEFT), text);
    }
}

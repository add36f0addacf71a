#include "frontends/replay/detect/surveyor.h"

#include "frontends/replay/signal_lookup.h"

enum {
    BATCH = 128,
    MAX_HASTY_CHANGES = 1 << 18,
    MAX_CHANGES_OF_A_FILL = 1 << 22,
    HASTY_BYTES = 16 << 20,
    /* Of a design with more channels than there are lines. */
    MAX_CENSUS_PASSES = 12,
    CENSUS_BYTES = 4 << 20,
    MAX_PORT_WIDTH = 32,
    DEPTHS = 8
};

static void include_candidates(lcdemu_inquiry *inquiry)
{
    lcdemu_survey *survey = &inquiry->survey;
    const lcdemu_wiring *given = &inquiry->givens->wiring;
    for (lcdemu_pins left = given->wired; left != 0; left &= left - 1) {
        lcdemu_survey_include(survey, lcdemu_wiring_channel(given, left));
    }
    for (size_t rank = 0; rank < LCDEMU_MAX_CANDIDATES; rank++) {
        for (lcdemu_role role = 0; role < LCDEMU_ROLE_NONE; role++) {
            const lcdemu_candidate_list *list = &inquiry->candidates.of[role];
            bool telling = role != LCDEMU_ROLE_CL && role != LCDEMU_ROLE_LED &&
                           (role != LCDEMU_ROLE_RESET || rank == 0);
            lcdemu_pins left = rank < list->count && telling ? list->at[rank].wiring.wired : 0;
            for (; left != 0; left &= left - 1) {
                lcdemu_survey_include(survey, lcdemu_wiring_channel(&list->at[rank].wiring, left));
            }
        }
    }
}

static void include_in_order(lcdemu_inquiry *inquiry)
{
    for (size_t i = 0; i < inquiry->info->channel_count && i < LCDEMU_MAX_LINES; i++) {
        lcdemu_survey_include(&inquiry->survey, i);
    }
}

static void forget_lines(lcdemu_surveyor *surveyor)
{
    surveyor->inquiry->survey.line_count = 0;
    surveyor->inquiry->survey.muted = 0;
    surveyor->dropped = 0;
}

void lcdemu_surveyor_choose_named(lcdemu_surveyor *surveyor, bool bystanders)
{
    lcdemu_survey *survey = &surveyor->inquiry->survey;
    forget_lines(surveyor);
    include_candidates(surveyor->inquiry);
    if (bystanders) {
        uint64_t named = lcdemu_line_bit(survey->line_count) - 1;
        include_in_order(surveyor->inquiry);
        survey->muted = ~named;
    }
}

typedef struct channel_queue {
    size_t count;
    size_t channels[MAX_CENSUS_PASSES * LCDEMU_MAX_LINES];
} channel_queue;

static void enqueue(channel_queue *queue, const lcdemu_signal *signal)
{
    const size_t capacity = sizeof queue->channels / sizeof queue->channels[0];
    for (size_t i = 0; i < queue->count; i++) {
        if (queue->channels[i] == signal->channel) {
            return;
        }
    }
    for (unsigned bit = 0; bit < signal->width && queue->count < capacity; bit++) {
        queue->channels[queue->count++] = signal->channel + bit;
    }
}

/* The outer scopes first, and in each its wires and bytes before its counters and ports. */
static void line_up(channel_queue *queue, const lcdemu_trace_info *info)
{
    const size_t capacity = sizeof queue->channels / sizeof queue->channels[0];
    for (unsigned turn = 0; turn < 2 * DEPTHS; turn++) {
        for (size_t i = 0; i < info->signal_count && queue->count < capacity; i++) {
            const lcdemu_signal *signal = &info->signals[i];
            bool likely = signal->width == 1 || signal->width == 4 || signal->width == 8;
            unsigned its_turn = 2 * lcdemu_signal_depth(signal) + (likely ? 0 : 3);
            if (signal->width <= MAX_PORT_WIDTH && its_turn == turn) {
                enqueue(queue, signal);
            }
        }
    }
}

/* Moves the channels that change early in the trace to the front of the queue. */
static bool take_census(lcdemu_surveyor *surveyor, channel_queue *queue)
{
    lcdemu_survey *survey = &surveyor->inquiry->survey;
    size_t active = 0;
    for (size_t first = 0; first < queue->count && active < LCDEMU_MAX_LINES;
         first += LCDEMU_MAX_LINES) {
        forget_lines(surveyor);
        for (size_t i = first; i < queue->count; i++) {
            lcdemu_survey_include(survey, queue->channels[i]);
        }
        survey->muted = UINT64_MAX;
        if (!lcdemu_surveyor_start(surveyor)) {
            return false;
        }
        lcdemu_trace_limit(surveyor->trace, CENSUS_BYTES);
        if (!lcdemu_surveyor_fill(surveyor, LCDEMU_SURVEY_CAPACITY, false)) {
            return false;
        }
        for (unsigned line = 0; line < survey->line_count; line++) {
            if (survey->totals[line] > 1) {
                queue->channels[first + line] = queue->channels[active];
                queue->channels[active++] = survey->channel[line];
            }
        }
    }
    return true;
}

bool lcdemu_surveyor_choose_all(lcdemu_surveyor *surveyor)
{
    lcdemu_inquiry *inquiry = surveyor->inquiry;
    if (inquiry->info->channel_count <= LCDEMU_MAX_LINES) {
        forget_lines(surveyor);
        include_in_order(inquiry);
        return true;
    }
    channel_queue queue = {0};
    line_up(&queue, inquiry->info);
    if (!surveyor->live && !take_census(surveyor, &queue)) {
        return false;
    }
    lcdemu_surveyor_choose_named(surveyor, false);
    for (size_t i = 0; i < queue.count; i++) {
        lcdemu_survey_include(&inquiry->survey, queue.channels[i]);
    }
    return true;
}

bool lcdemu_surveyor_start(lcdemu_surveyor *surveyor)
{
    lcdemu_survey *survey = &surveyor->inquiry->survey;
    lcdemu_route routes[LCDEMU_MAX_LINES];
    size_t count = 0;
    for (unsigned line = 0; line < survey->line_count; line++) {
        routes[count] = (lcdemu_route){survey->channel[line], lcdemu_line_bit(line)};
        count += (surveyor->dropped & lcdemu_line_bit(line)) == 0;
    }
    lcdemu_survey_restart(survey, surveyor->dropped);
    surveyor->ended = surveyor->limited = false;
    return lcdemu_trace_select(surveyor->trace, routes, count, false, surveyor->error);
}

bool lcdemu_surveyor_fill(lcdemu_surveyor *surveyor, size_t instants, bool hasty)
{
    lcdemu_survey *survey = &surveyor->inquiry->survey;
    uint64_t last = surveyor->scanned + (hasty ? MAX_HASTY_CHANGES : MAX_CHANGES_OF_A_FILL);
    while (!surveyor->ended && survey->count < instants && surveyor->scanned < last &&
           survey->count + 2 * BATCH < LCDEMU_SURVEY_CAPACITY) {
        lcdemu_change changes[BATCH];
        size_t count;
        if (!lcdemu_trace_read(surveyor->trace, changes, BATCH, &count, surveyor->error)) {
            return false;
        }
        for (size_t i = 0; i < count; i++) {
            lcdemu_survey_add(survey, changes[i].time_ns, changes[i].levels | changes[i].undriven);
        }
        surveyor->scanned += count;
        surveyor->ended = count == 0;
        if (hasty && surveyor->live && count < BATCH) {
            break;
        }
        if (hasty && !surveyor->limited && survey->count >= BATCH) {
            uint64_t bytes = lcdemu_trace_tell(surveyor->trace).bytes;
            lcdemu_trace_limit(surveyor->trace, 2 * bytes + HASTY_BYTES);
            surveyor->limited = true;
        }
    }
    return true;
}

/* A glance at the named channels settles most traces. Failing that it reads more of them, and then
 * all channels, a stretch at a time, until it finds a bus or has spent its budget. */
#include "frontends/replay/detect/detect.h"

#include "frontends/replay/detect/conclusion.h"
#include "frontends/replay/detect/no_wiring.h"
#include "frontends/replay/detect/surveyor.h"

#include <stdlib.h>

enum {
    GLANCE_INSTANTS = 1024,
    LONG_GLANCE_INSTANTS = 16384,
    MAX_BYSTANDERS = 32,
    FIRST_LIVE_INSTANTS = 256,
    ENOUGH_STROBES = 400,
    STROBES_TO_TRUST_NAMES = 16,
    MAX_RESTARTS = 4,
    MAX_LINES_DROPPED_AT_ONCE = 3,
    /* Together they keep a detection that finds nothing within about a second. */
    MAX_CHANGES = 12 << 20,
    MAX_EFFORT = 12 << 20
};

typedef struct investigation {
    lcdemu_surveyor surveyor;
    lcdemu_conclusion latest;
    lcdemu_conclusion best;
} investigation;

static bool has_name(const lcdemu_inquiry *inquiry, lcdemu_role role)
{
    return inquiry->candidates.of[role].count > 0;
}

/* A recording of ours says what each signal is. Behind a backpack it has the panel's pins too. */
static void wire_recording(const lcdemu_inquiry *inquiry, lcdemu_wiring *wiring)
{
    const lcdemu_givens *givens = inquiry->givens;
    *wiring = givens->wiring;
    bool backpack = has_name(inquiry, LCDEMU_ROLE_SCL) &&
                    (lcdemu_wiring_known(wiring) & LCDEMU_PARALLEL_PINS) == 0;
    lcdemu_pins pins = backpack ? LCDEMU_I2C_PINS | LCDEMU_VDD : ~(lcdemu_pins)LCDEMU_I2C_PINS;
    for (lcdemu_role role = 0; role < LCDEMU_ROLE_NONE; role++) {
        const lcdemu_candidate *named = lcdemu_candidates_best(&inquiry->candidates, role, NULL);
        if (named != NULL && (named->wiring.wired & pins) != 0) {
            lcdemu_wiring_overlay(wiring, &named->wiring);
        }
    }
    const lcdemu_candidate *rs = lcdemu_candidates_best(&inquiry->candidates, LCDEMU_ROLE_RS, NULL);
    if (backpack) {
        wiring->interface = LCDEMU_INTERFACE_BACKPACK;
    } else if (wiring->interface == LCDEMU_INTERFACE_UNKNOWN) {
        bool graphic = (wiring->wired & LCDEMU_SED1520_PINS) || (rs && rs->meaning.sed1520_word);
        wiring->interface = graphic ? LCDEMU_INTERFACE_SED1520_68 : LCDEMU_INTERFACE_HD44780;
    }
}

static void conclude(investigation *work, bool search)
{
    lcdemu_conclude(work->surveyor.inquiry, search, &work->latest);
    const lcdemu_conclusion *latest = &work->latest;
    const lcdemu_conclusion *best = &work->best;
    bool better = latest->certainty != best->certainty ? latest->certainty > best->certainty
                  : latest->strobes != best->strobes   ? latest->strobes > best->strobes
                                                       : latest->certainty != LCDEMU_NO_WIRING ||
                                                           latest->i2c.bytes > best->i2c.bytes;
    if (better) {
        work->best = *latest;
    }
}

static bool look_at_names(investigation *work, bool bystanders, size_t instants, bool hasty)
{
    lcdemu_surveyor_choose_named(&work->surveyor, bystanders);
    if (!lcdemu_surveyor_start(&work->surveyor) ||
        !lcdemu_surveyor_fill(&work->surveyor, instants, hasty)) {
        return false;
    }
    conclude(work, false);
    return true;
}

static bool settled(const investigation *work)
{
    return work->best.certainty >= (work->surveyor.live ? LCDEMU_BY_NAMES_ALONE : LCDEMU_BORNE_OUT);
}

static bool follow_names(investigation *work)
{
    const lcdemu_inquiry *inquiry = work->surveyor.inquiry;
    bool i2c = has_name(inquiry, LCDEMU_ROLE_SCL) && has_name(inquiry, LCDEMU_ROLE_SDA);
    bool parallel = has_name(inquiry, LCDEMU_ROLE_RS) && has_name(inquiry, LCDEMU_ROLE_DATA) &&
                    (has_name(inquiry, LCDEMU_ROLE_E) || has_name(inquiry, LCDEMU_ROLE_WR));
    if (!i2c && !parallel) {
        return true;
    }
    /* R/W, a second enable or a chip select may be among the channels that have no name. */
    lcdemu_surveyor_choose_named(&work->surveyor, false);
    size_t others = inquiry->info->channel_count - inquiry->survey.line_count;
    bool bystanders = parallel && others > 0 && others <= MAX_BYSTANDERS;
    size_t instants = i2c || bystanders ? LONG_GLANCE_INSTANTS : GLANCE_INSTANTS;
    if (!look_at_names(work, bystanders, instants, true)) {
        return false;
    }
    bool saw_all = work->surveyor.ended && !work->surveyor.limited;
    bool heard_out = work->best.firm && work->best.strobes >= ENOUGH_STROBES / 4;
    return settled(work) || saw_all || heard_out ||
           look_at_names(work, false, LCDEMU_SURVEY_CAPACITY, false);
}

/* A bus that is nearly silent proves nothing if there may be a backpack too. */
static bool names_suffice(const investigation *work)
{
    return work->best.firm && (work->best.strobes >= STROBES_TO_TRUST_NAMES ||
                               !has_name(work->surveyor.inquiry, LCDEMU_ROLE_SCL));
}

/* The lines that crowd the others out of the survey, and belong to no bus that was found. */
static uint64_t chatter(const investigation *work)
{
    const lcdemu_survey *survey = &work->surveyor.inquiry->survey;
    uint64_t lines = lcdemu_survey_active_lines(survey, survey->count / 12 + 1);
    lines &= ~lcdemu_survey_wired_lines(survey, &work->surveyor.inquiry->givens->wiring);
    lines &= ~lcdemu_survey_wired_lines(survey, &work->latest.detection.wiring);
    if (work->latest.i2c.bytes * 18 > survey->count / 24) {
        lines &= ~lcdemu_survey_wired_lines(survey, &work->latest.i2c.wiring);
    }
    return lines;
}

/* A few busy lines are clocks. Many are a processor's bus, which the panel's data pins may be on.
 */
static void silence(lcdemu_surveyor *surveyor, uint64_t lines)
{
    if (lcdemu_bit_count(lines) <= MAX_LINES_DROPPED_AT_ONCE) {
        surveyor->dropped |= lines;
    } else {
        surveyor->inquiry->survey.muted |= lines;
    }
}

static bool finished(const investigation *work, bool had_a_bus)
{
    const lcdemu_surveyor *surveyor = &work->surveyor;
    const lcdemu_conclusion *latest = &work->latest;
    size_t enough = latest->certainty == LCDEMU_BORNE_OUT ? ENOUGH_STROBES : STROBES_TO_TRUST_NAMES;
    bool heard_out = latest->certainty != LCDEMU_GUESSED && latest->strobes >= enough;
    return surveyor->ended || heard_out || had_a_bus || (surveyor->live && settled(work)) ||
           surveyor->scanned > MAX_CHANGES || surveyor->inquiry->judge.effort > MAX_EFFORT;
}

static bool follow_traffic(investigation *work)
{
    lcdemu_surveyor *surveyor = &work->surveyor;
    if (!lcdemu_surveyor_choose_all(surveyor) || !lcdemu_surveyor_start(surveyor)) {
        return false;
    }
    size_t instants = surveyor->live ? FIRST_LIVE_INSTANTS : LCDEMU_SURVEY_CAPACITY;
    unsigned restarts = 0;
    bool had_a_bus = false;
    while (lcdemu_surveyor_fill(surveyor, instants, false)) {
        conclude(work, true);
        if (finished(work, had_a_bus)) {
            return true;
        }
        uint64_t lines = restarts < MAX_RESTARTS ? chatter(work) : 0;
        if (instants < LCDEMU_SURVEY_CAPACITY) {
            instants *= 2;
        } else if (lines != 0) {
            restarts++;
            silence(surveyor, lines);
            if (!lcdemu_surveyor_start(surveyor)) {
                return false;
            }
        } else {
            /* A bus that starts late in one stretch gets the next as well. */
            had_a_bus = work->latest.certainty == LCDEMU_BORNE_OUT;
            lcdemu_survey_slide(&surveyor->inquiry->survey);
        }
    }
    return false;
}

static investigation *begin(const lcdemu_trace_info *info, const lcdemu_givens *givens,
                            lcdemu_error *error)
{
    investigation *work = calloc(1, sizeof *work);
    lcdemu_inquiry *inquiry = work != NULL ? lcdemu_inquiry_new(info, givens) : NULL;
    if (inquiry == NULL) {
        free(work);
        lcdemu_fail(error, "%s: out of memory", info->name);
        return NULL;
    }
    work->surveyor = (lcdemu_surveyor){.inquiry = inquiry, .error = error};
    return work;
}

static bool end(investigation *work, bool read, lcdemu_detection *detection)
{
    const lcdemu_surveyor *surveyor = &work->surveyor;
    *detection = work->best.detection;
    bool found =
        read && (work->best.certainty != LCDEMU_NO_WIRING ||
                 lcdemu_fail_for_no_wiring(surveyor->inquiry, &work->best.i2c, surveyor->dropped,
                                           surveyor->ended, surveyor->error));
    free(surveyor->inquiry);
    free(work);
    return found;
}

bool lcdemu_detect_in_trace(lcdemu_detection *detection, lcdemu_trace *trace, bool live,
                            const lcdemu_givens *givens, lcdemu_error *error)
{
    const lcdemu_trace_info *info = lcdemu_trace_describe(trace);
    investigation *work = begin(info, givens, error);
    if (work == NULL) {
        return false;
    }
    work->surveyor.trace = trace;
    work->surveyor.live = live;
    if (info->settings[0] != '\0') {
        wire_recording(work->surveyor.inquiry, &work->best.detection.wiring);
        work->best.detection.backpack.map = *lcdemu_backpack_map_at(0);
        work->best.certainty = LCDEMU_BORNE_OUT;
        return end(work, true, detection);
    }
    return end(work,
               follow_names(work) && (settled(work) || names_suffice(work) || follow_traffic(work)),
               detection);
}

bool lcdemu_detect_in_changes(lcdemu_detection *detection, const lcdemu_trace_info *info,
                              const lcdemu_change *changes, size_t count,
                              const lcdemu_givens *givens, lcdemu_error *error)
{
    investigation *work = begin(info, givens, error);
    if (work == NULL) {
        return false;
    }
    lcdemu_survey *survey = &work->surveyor.inquiry->survey;
    for (size_t channel = 0; channel < info->channel_count; channel++) {
        lcdemu_survey_include(survey, channel);
    }
    for (unsigned restarts = 0; restarts <= MAX_RESTARTS; restarts++) {
        lcdemu_survey_restart(survey, 0);
        size_t i = 0;
        for (; i < count && survey->count + 2 <= LCDEMU_SURVEY_CAPACITY; i++) {
            lcdemu_survey_add(survey, changes[i].time_ns, changes[i].levels | changes[i].undriven);
        }
        work->surveyor.ended = i == count;
        conclude(work, true);
        uint64_t lines = chatter(work);
        if (finished(work, false) || lines == 0) {
            break;
        }
        survey->muted |= lines;
    }
    return end(work, true, detection);
}

#include "frontends/replay/plan.h"

#include "core/chips/hd44780.h"
#include "frontends/replay/connections.h"
#include "frontends/replay/opening.h"
#include "frontends/replay/wire_option.h"
#include "frontends/report/settings.h"

#include <string.h>

typedef struct planner {
    lcdemu_draft *draft;
    lcdemu_trace *trace;
    const lcdemu_trace_info *info;
    const lcdemu_replay_request *request;
    bool recording; /* one of our own, with settings */
    lcdemu_settings settings;
    const char *module;
    lcdemu_error *error;
} planner;

static lcdemu_remarks *remarks(const planner *self)
{
    return &self->draft->detection.remarks;
}

static int64_t clamped(int64_t time_ns)
{
    const int64_t farthest_ns = INT64_MAX / 2;
    return time_ns > farthest_ns ? farthest_ns : time_ns < -farthest_ns ? -farthest_ns : time_ns;
}

int64_t lcdemu_draft_module_time_ns(const lcdemu_draft *draft, int64_t time_ns)
{
    return clamped(clamped(time_ns) - clamped(draft->setup.evidence.origin_ns));
}

/* A name that comes from a file is never opened as a path. */
static bool is_among(const char *(*built_in)(size_t), const char *name)
{
    size_t index = 0;
    while (built_in(index) != NULL && strcmp(built_in(index), name) != 0) {
        index++;
    }
    return built_in(index) != NULL;
}

static bool read_settings(planner *self)
{
    lcdemu_error cause;
    self->recording = self->info->settings[0] != '\0';
    if (!lcdemu_settings_read(&self->settings, self->info->settings, &cause)) {
        return lcdemu_fail(self->error, "%s: in its lcdemu comment, %s", self->info->name,
                           cause.message);
    }
    self->module = self->request->module;
    if (self->module == NULL && is_among(lcdemu_profile_builtin, self->settings.module)) {
        self->module = self->settings.module;
    }
    return true;
}

static bool detect(planner *self)
{
    const lcdemu_replay_request *request = self->request;
    lcdemu_setup *setup = &self->draft->setup;
    lcdemu_givens givens = {.i2c_address = request->options.i2c_address};
    if (request->wire != NULL &&
        !lcdemu_wire_parse(&givens.wiring, request->wire, self->info, self->error)) {
        return false;
    }
    if (self->module != NULL) {
        givens.profile = &setup->profile;
        if (!lcdemu_setup_load(setup, self->module, &request->options, self->error)) {
            return false;
        }
    }
    if (request->options.backpack != NULL) {
        givens.backpack = &setup->backpack;
        if (!lcdemu_backpack_map_parse(&setup->backpack, request->options.backpack, self->error)) {
            return false;
        }
    }
    return lcdemu_detect_in_trace(&self->draft->detection, self->trace, request->reading.live,
                                  &givens, self->error);
}

static const char *or_else(const char *given, const char *recorded)
{
    return given != NULL || recorded[0] == '\0' ? given : recorded;
}

/* A recording's settings, where the user has said nothing and they suit the module. */
static lcdemu_options merge_options(const planner *self, const lcdemu_profile *profile)
{
    const lcdemu_settings *settings = &self->settings;
    lcdemu_options options = self->request->options;
    const lcdemu_controller *chip = lcdemu_controller_named(settings->chip);
    bool same_module =
        self->request->module == NULL || strcmp(profile->name, settings->module) == 0;
    options.start = settings->start;
    options.ideal |= settings->ideal;
    options.ram_fill = options.ram_fill != 0 ? options.ram_fill : settings->ram_fill;
    options.i2c_address = options.i2c_address != 0 ? options.i2c_address : settings->i2c_address;
    if (!lcdemu_is_graphic(profile)) {
        options.backpack = or_else(options.backpack, settings->backpack);
    }
    if (!same_module || chip == NULL || chip->family != profile->controller->family) {
        return options;
    }
    options.chip = or_else(options.chip, settings->chip);
    options.fosc_hz = options.fosc_hz != 0 ? options.fosc_hz : settings->fosc_hz;
    options.vdd_mv = options.vdd_mv != 0 ? options.vdd_mv : settings->vdd_mv;
    if (is_among(lcdemu_font_builtin, settings->rom)) {
        options.rom = or_else(options.rom, settings->rom);
    } else if (options.rom == NULL && settings->rom[0] != '\0') {
        lcdemu_remark(remarks(self), "it was recorded with the font '%s'; give its file with --rom",
                      settings->rom);
    }
    return options;
}

static bool load_module(planner *self)
{
    lcdemu_draft *draft = self->draft;
    const char *module = self->module;
    if (module == NULL) {
        module = lcdemu_wiring_module(&draft->detection.wiring);
        if (self->settings.module[0] != '\0') {
            lcdemu_remark(remarks(self), "it was recorded on '%s', which is not built in",
                          self->settings.module);
        }
        if (!lcdemu_profile_load(&draft->setup.profile, module, self->error)) {
            return false;
        }
        const lcdemu_profile *profile = &draft->setup.profile;
        draft->size_is_open = profile->chip_count == 1;
        if (!draft->size_is_open) {
            lcdemu_remark(remarks(self),
                          "module %s, since the bus is for the %s with %s; -m sets another", module,
                          profile->controller->title,
                          profile->chip_selects ? "chip selects" : "two enables");
        }
    }
    lcdemu_options options = merge_options(self, &draft->setup.profile);
    return lcdemu_setup_load(&draft->setup, module, &options, self->error);
}

static void describe_evidence(const planner *self)
{
    lcdemu_setup *setup = &self->draft->setup;
    const lcdemu_detection *detection = &self->draft->detection;
    if (self->recording) {
        setup->evidence = self->settings.evidence;
        setup->evidence.recorded = true;
        setup->power_on_ns = self->settings.power_on_ns;
        return;
    }
    setup->evidence = (lcdemu_evidence){
        .recorded = true,
        .simulated = self->info->simulated,
        .resolution_ns = self->info->resolution_ns,
        .origin_ns = self->info->origin_ns,
        .wired = detection->wiring.wired & (LCDEMU_DB0_7 | LCDEMU_RS | LCDEMU_RW),
    };
    if (detection->wiring.interface == LCDEMU_INTERFACE_BACKPACK) {
        setup->backpack = detection->backpack.map;
        setup->i2c_address = setup->i2c_address ? setup->i2c_address : detection->backpack.address;
        setup->evidence.ignore_acks = detection->backpack.ignore_acks;
    }
    if (self->info->untimed && !setup->ideal) {
        setup->ideal = true;
        lcdemu_remark(remarks(self), "the trace has no times, so no rule of time is checked");
    }
}

static bool has_second_line(const lcdemu_profile *profile)
{
    bool has = profile->rows > 1;
    for (unsigned i = 0; i < profile->span_count; i++) {
        has = has || profile->spans[i].address >= HD44780_SECOND_LINE;
    }
    return has;
}

static void remark_on_unprobed(const planner *self, lcdemu_pins pins)
{
    if (pins & LCDEMU_RW) {
        lcdemu_remark(remarks(self),
                      "this may be wrong, since the driver seems to poll the busy flag: with no rw "
                      "in the wiring, its reads count as writes");
    }
    if (pins & LCDEMU_DB0_3) {
        lcdemu_remark(remarks(self),
                      "this may be wrong, since the driver never selects the 4-bit bus: with no "
                      "db0-3 in the wiring, they are taken as open");
    }
}

static bool infer_start(const planner *self)
{
    lcdemu_setup *setup = &self->draft->setup;
    const lcdemu_wiring *wiring = &self->draft->detection.wiring;
    bool live = self->request->reading.live;
    lcdemu_opening opening;
    if (!lcdemu_opening_read(&opening, self->trace, wiring, setup, live, self->error)) {
        return false;
    }
    remark_on_unprobed(self, opening.unprobed);
    if (opening.sample_period_ns != 0) {
        setup->evidence.resolution_ns = opening.sample_period_ns;
    }
    if (opening.starts_unpowered) {
        setup->start = LCDEMU_START_COLD;
    } else {
        setup->evidence.mid_stream = opening.mid_stream;
        setup->evidence.mid_stream.two_lines &= has_second_line(&setup->profile);
    }
    if ((wiring->wired & LCDEMU_VDD) != 0 && !opening.starts_unpowered &&
        !self->request->has_power_on && !opening.mid_stream.active) {
        lcdemu_remark(remarks(self), "vdd is high from the start, so the supply is taken as up "
                                     "long before; --power-on 0 says otherwise");
    }
    if (!opening.strobed && !live && wiring->interface != LCDEMU_INTERFACE_BACKPACK) {
        lcdemu_remark(remarks(self), "%s never pulses: the trace holds no LCD traffic",
                      lcdemu_wire_pin_name(wiring, lcdemu_wiring_strobe(wiring)));
    } else if (opening.first_strobe_unpowered) {
        lcdemu_remark(remarks(self), "traffic starts while vdd is low; if that signal is not the "
                                     "panel's supply, give --wire vdd=1");
    }
    return true;
}

/* Power that came before the trace leaves room for an initialisation that it missed. */
static void apply_power_on(const planner *self)
{
    lcdemu_setup *setup = &self->draft->setup;
    int64_t power_on_ns = lcdemu_draft_module_time_ns(self->draft, self->request->power_on_ns);
    if (power_on_ns >= 0 || !setup->evidence.mid_stream.active) {
        setup->evidence.mid_stream = (lcdemu_mid_stream){0};
        setup->start = LCDEMU_START_COLD;
        setup->power_on_ns = power_on_ns;
    }
}

bool lcdemu_draft_plan(lcdemu_draft *draft, lcdemu_trace *trace,
                       const lcdemu_replay_request *request, lcdemu_error *error)
{
    planner self = {.draft = draft,
                    .trace = trace,
                    .info = lcdemu_trace_describe(trace),
                    .request = request,
                    .error = error};
    if (!read_settings(&self) || !detect(&self) || !load_module(&self) ||
        !lcdemu_wiring_suits(&draft->detection.wiring, &draft->setup.profile, self.info,
                             &draft->detection.remarks, error)) {
        return false;
    }
    describe_evidence(&self);
    if (!self.recording && !infer_start(&self)) {
        return false;
    }
    if (request->has_power_on) {
        apply_power_on(&self);
    }
    return true;
}

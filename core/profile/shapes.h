/* Arithmetic on the points, sizes and areas of a board. */
#ifndef LCDEMU_CORE_PROFILE_SHAPES_H
#define LCDEMU_CORE_PROFILE_SHAPES_H

#include "core/profile/draft.h"
#include "core/profile/profile.h"

static inline int32_t least(int32_t first, int32_t second)
{
    return first < second ? first : second;
}

static inline lcdemu_size size_or(const lcdemu_draft *draft, lcdemu_key_id key,
                                  lcdemu_size fallback)
{
    const int32_t *value = draft->settings[key].value;
    return draft_has(draft, key) ? (lcdemu_size){value[0], value[1]} : fallback;
}

static inline lcdemu_point point_or(const lcdemu_draft *draft, lcdemu_key_id key,
                                    lcdemu_point fallback)
{
    const int32_t *value = draft->settings[key].value;
    return draft_has(draft, key) ? (lcdemu_point){value[0], value[1]} : fallback;
}

static inline bool fits(lcdemu_size inner, lcdemu_size outer)
{
    return inner.width_um <= outer.width_um && inner.height_um <= outer.height_um;
}

static inline bool contains(lcdemu_area outer, lcdemu_area inner)
{
    lcdemu_point offset = {inner.corner.x_um - outer.corner.x_um,
                           inner.corner.y_um - outer.corner.y_um};
    return offset.x_um >= 0 && offset.y_um >= 0 &&
           fits(
               (lcdemu_size){offset.x_um + inner.size.width_um, offset.y_um + inner.size.height_um},
               outer.size);
}

/* Why a pin or hole cannot be there, or NULL if it can. */
static inline const char *obstacle_at(const lcdemu_geometry *geometry, lcdemu_point centre,
                                      int32_t diameter_um)
{
    lcdemu_area spot = {{centre.x_um - diameter_um / 2, centre.y_um - diameter_um / 2},
                        {diameter_um, diameter_um}};
    if (!contains((lcdemu_area){.size = geometry->board}, spot)) {
        return "off the board";
    }
    lcdemu_area reach = geometry->bezel; /* where a centre is too near the bezel */
    reach.corner.x_um -= diameter_um / 2;
    reach.corner.y_um -= diameter_um / 2;
    reach.size.width_um += diameter_um;
    reach.size.height_um += diameter_um;
    return contains(reach, (lcdemu_area){.corner = centre}) ? "under the bezel" : NULL;
}

#endif

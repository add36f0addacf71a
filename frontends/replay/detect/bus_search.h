/* Looks among all of a survey's lines for a parallel bus. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_BUS_SEARCH_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_BUS_SEARCH_H

#include "frontends/replay/detect/bus_judge.h"

/* False if no reading makes sure sense. The rival is as lcdemu_judge_climb gives it. */
bool lcdemu_bus_search(lcdemu_bus_judge *judge, lcdemu_bus_reading *best,
                       lcdemu_bus_reading *rival);

#endif

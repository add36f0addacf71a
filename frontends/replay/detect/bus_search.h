/* Looks among all of a survey's lines for a parallel bus. */
#ifndef LCDEMU_FRONTENDS_REPLAY_DETECT_BUS_SEARCH_H
#define LCDEMU_FRONTENDS_REPLAY_DETECT_BUS_SEARCH_H

#include "frontends/replay/detect/bus_judge.h"

typedef enum lcdemu_search_result {
    LCDEMU_FOUND_NOTHING,
    LCDEMU_FOUND_A_GUESS, /* the lines move as a bus's do, but carry too little to prove it */
    LCDEMU_FOUND_FOR_SURE
} lcdemu_search_result;

/* The rival is as lcdemu_judge_climb gives it. */
lcdemu_search_result lcdemu_bus_search(lcdemu_bus_judge *judge, lcdemu_bus_reading *best,
                                       lcdemu_bus_reading *rival);

#endif

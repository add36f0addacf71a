#include "test/bench/figures.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

double now_s(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void give_up(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("bench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

void print_heading(void)
{
    printf("%-40s %13s  %-22s %13s %8s %6s %5s\n", "Work", "lcdemu", "Beside", "Theirs", "Ratio",
           "Reach", "Aim");
    fflush(stdout);
}

static void print_verdict(goal wanted, bool reached, bool aim_met)
{
    if (wanted.reach > 0) {
        printf(" %6g %5g  %s", wanted.reach, wanted.aim,
               aim_met   ? "aim met"
               : reached ? "reached"
                         : "FALLS SHORT");
    }
    putchar('\n');
    fflush(stdout);
}

void print_ratio(const char *work, double ours, const char *peer, double theirs, const char *unit,
                 goal times)
{
    double ratio = theirs / ours;
    printf("%-40s %8.1f %-4s  %-22s %8.1f %-4s %7.2fx", work, ours, unit, peer, theirs, unit,
           ratio);
    print_verdict(times, ratio >= times.reach, ratio >= times.aim);
}

void print_cost(const char *work, double ours, const char *unit, goal most)
{
    printf("%-40s %8.1f %-*s", work, ours, most.reach > 0 ? 51 : 0, unit);
    print_verdict(most, ours <= most.reach, ours <= most.aim);
}

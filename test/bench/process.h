/* Runs and measures another program. */
#ifndef TEST_BENCH_PROCESS_H
#define TEST_BENCH_PROCESS_H

typedef struct measurement {
    int status; /* as a shell gives it; 127 if there is no such program */
    double wall_ms;
    double processor_ms;
    double peak_mb;
} measurement;

/* Standard output and error go to those files, or where they are NULL, to ours. */
measurement run_program(const char *const *arguments, const char *output, const char *errors);

/* Keeps the function's memory out of this process, whose children would be charged with it. */
measurement run_function(void (*function)(const void *), const void *context);

#endif

/* For builds with the address sanitizer: libsimavr has no call that frees all of a processor. */

/* NOLINTBEGIN(bugprone-reserved-identifier): the sanitizer looks for these names. */
const char *__lsan_default_options(void);
const char *__lsan_default_suppressions(void);

const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}

const char *__lsan_default_suppressions(void)
{
    return "leak:libsimavr\n";
}
/* NOLINTEND(bugprone-reserved-identifier) */

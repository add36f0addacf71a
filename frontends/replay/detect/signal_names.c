#include "frontends/replay/detect/signal_names.h"

#include "frontends/replay/signal_lookup.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

enum {
    MAX_WORDS = 16,
    WORD_SIZE = 24,
    MAX_JOINED_WORDS = 3, /* "R/nW" is r, n, w */
    FOREIGN_WORD_BITS = -3,
    LCD_WORD_BITS = 12,
    LCD_SCOPE_BITS = 2
};

/* The words for each pin, between spaces. */
static const struct {
    const char *words;
    lcdemu_role role;
    int merit_bits;
} pin_words[] = {
    {" rs regsel regselect registerselect rsel ", LCDEMU_ROLE_RS, 8},
    {" a0 ao di dc cd dnc dni cnd dcx datacommand datacmd cmddata ", LCDEMU_ROLE_RS, 6},
    {" rw rnw rdwr rdnwr readwrite readnotwrite rwsel ", LCDEMU_ROLE_RW, 8},
    {" e en ena enb enab enable ", LCDEMU_ROLE_E, 6},
    {" strobe stb ", LCDEMU_ROLE_E, 3},
    {" wr wrx ", LCDEMU_ROLE_WR, 6},
    {" we write ", LCDEMU_ROLE_WR, 3},
    {" rd rdx ", LCDEMU_ROLE_RD, 6},
    {" read ", LCDEMU_ROLE_RD, 3},
    {" cs ce chipselect chipsel ", LCDEMU_ROLE_CS1, 6},
    {" res ", LCDEMU_ROLE_RES, 8},
    {" rst reset ", LCDEMU_ROLE_RESET, 4},
    {" cl ", LCDEMU_ROLE_CL, 4},
    {" scl ", LCDEMU_ROLE_SCL, 8},
    {" sda ", LCDEMU_ROLE_SDA, 8},
    {" vdd vcc ", LCDEMU_ROLE_VDD, 8},
    {" led ", LCDEMU_ROLE_LED, 2},
    {" sampled ", LCDEMU_ROLE_SAMPLED, 2},
    {" db databus databit ", LCDEMU_ROLE_DATA, 5},
    {" data dat dq dout dio nibble ", LCDEMU_ROLE_DATA, 4},
    {" d ", LCDEMU_ROLE_DATA, 3},
    {" bus ", LCDEMU_ROLE_DATA, 2},
};

/* The words that stand around them. Those of several letters may be run together with them. */
static const struct {
    const char *word;
    int merit_bits;
} side_words[] = {
    {"lcd", LCD_WORD_BITS},
    {"glcd", LCD_WORD_BITS},
    {"clcd", LCD_WORD_BITS},
    {"lcm", LCD_WORD_BITS},
    {"hd", LCD_WORD_BITS},
    {"sed", LCD_WORD_BITS},
    {"disp", LCD_WORD_BITS / 2},
    {"display", LCD_WORD_BITS / 2},
    {"out", 4},
    {"o", 4},
    {"pin", 4},
    {"pad", 4},
    {"io", 4},
    {"in", -4},
    {"i", -4},
    {"n", 0},
    {"b", 0},
    {"l", 0},
    {"not", 0},
    {"bar", 0},
    {"bus", 0},
    {"bit", 0},
    {"sig", 0},
    {"line", 0},
    {"wire", 0},
    {"w", 0},
    {"reg", -1},
    {"tb", 0},
};

typedef struct word_list {
    char words[MAX_WORDS][WORD_SIZE];
    size_t count;
} word_list;

/* At "lcd|Data", "LCD|Data", "D|4" and "4|b". */
static bool starts_a_word(const unsigned char *at)
{
    if (!isalnum(at[-1]) || !isdigit(at[-1]) != !isdigit(at[0])) {
        return true;
    }
    return isupper(at[0]) && (islower(at[-1]) || islower(at[1]));
}

static word_list split(const char *name)
{
    word_list list = {0};
    size_t length = 0;
    const unsigned char *start = (const unsigned char *)name;
    for (const unsigned char *at = start; *at != '\0'; at++) {
        if (!isalnum(*at)) {
            continue;
        }
        if (at == start || starts_a_word(at)) {
            if (list.count == MAX_WORDS) {
                break;
            }
            list.count++;
            length = 0;
        }
        if (list.count > 0 && length + 1 < WORD_SIZE) {
            list.words[list.count - 1][length++] = (char)tolower(*at);
        }
    }
    return list;
}

static bool is_number(const char *word)
{
    return isdigit((unsigned char)word[0]);
}

/* The row of `pin_words` that has it, or -1. */
static int pin_row(const char *word, size_t length)
{
    char spaced[MAX_JOINED_WORDS * WORD_SIZE + 3];
    snprintf(spaced, sizeof spaced, " %.*s ", (int)length, word);
    for (size_t row = 0; row < COUNT(pin_words); row++) {
        if (strstr(pin_words[row].words, spaced) != NULL) {
            return (int)row;
        }
    }
    return -1;
}

static void add_side_word(lcdemu_name_meaning *meaning, const char *word)
{
    const uint32_t fnv_prime = 16777619;
    if (is_number(word)) {
        return;
    }
    for (const char *at = word; *at != '\0'; at++) {
        meaning->family = (meaning->family ^ (unsigned char)*at) * fnv_prime;
    }
    for (size_t i = 0; i < COUNT(side_words); i++) {
        if (strcmp(word, side_words[i].word) == 0) {
            meaning->merit_bits += side_words[i].merit_bits;
            return;
        }
    }
    meaning->merit_bits += FOREIGN_WORD_BITS;
    meaning->foreign = true;
}

/* Of a word such as "lcdrs", "rsout" or "nwr". A lone letter sticks only as an active-low mark to
 * a word of several, since "oe" and "ne" are not E. */
static int glued_pin_row(const char *word, lcdemu_name_meaning *meaning)
{
    size_t length = strlen(word);
    for (size_t i = 0; i < COUNT(side_words); i++) {
        const char *side = side_words[i].word;
        size_t side_length = strlen(side);
        if (side_length >= length || (side_length == 1 && (length < 3 || !strchr("nb", *side)))) {
            continue;
        }
        size_t rest = length - side_length;
        int row = strncmp(word, side, side_length) == 0 && strcmp(side, "b") != 0
                      ? pin_row(word + side_length, rest)
                      : -1;
        if (row < 0 && strcmp(word + rest, side) == 0) {
            row = pin_row(word, rest);
        }
        if (row >= 0 && (rest > 1 || side_words[i].merit_bits > 0)) {
            add_side_word(meaning, side);
            return row;
        }
    }
    return -1;
}

static void apply_number(lcdemu_name_meaning *meaning, const word_list *list, size_t at)
{
    if (at + 1 < list->count && strcmp(list->words[at], "bit") == 0) {
        at++;
    }
    bool numbered = at < list->count && is_number(list->words[at]) && strlen(list->words[at]) < 3;
    meaning->number = numbered ? (int)strtol(list->words[at], NULL, 10) : -1;
    if (meaning->number == 2 && meaning->role == LCDEMU_ROLE_E) {
        meaning->role = LCDEMU_ROLE_E2;
    } else if (meaning->number == 2 && meaning->role == LCDEMU_ROLE_CS1) {
        meaning->role = LCDEMU_ROLE_CS2;
    }
}

/* The meaning if the words from `first` to before `end` name the pin. */
static lcdemu_name_meaning read_span(const word_list *list, size_t first, size_t end)
{
    lcdemu_name_meaning meaning = {.role = LCDEMU_ROLE_NONE};
    char joined[MAX_JOINED_WORDS * WORD_SIZE] = "";
    for (size_t i = first; i < end; i++) {
        strncat(joined, list->words[i], WORD_SIZE - 1);
    }
    for (size_t i = 0; i < first; i++) {
        add_side_word(&meaning, list->words[i]);
    }
    int row = pin_row(joined, strlen(joined));
    if (row < 0 && (row = glued_pin_row(joined, &meaning)) < 0) {
        return meaning;
    }
    for (size_t i = end; i < list->count; i++) {
        add_side_word(&meaning, list->words[i]);
    }
    meaning.role = pin_words[row].role;
    meaning.merit_bits += pin_words[row].merit_bits;
    meaning.bare = list->count == 2 && strcmp(joined, "d") == 0;
    meaning.sed1520_word = strstr(joined, "a0") != NULL;
    apply_number(&meaning, list, end);
    return meaning;
}

static bool suits(const lcdemu_name_meaning *meaning, const lcdemu_signal *signal)
{
    if (meaning->role != LCDEMU_ROLE_DATA) {
        return meaning->role != LCDEMU_ROLE_NONE && signal->width == 1;
    }
    if (signal->width == 1) {
        return meaning->number >= 0 && meaning->number < LCDEMU_MAX_BUS_WIDTH;
    }
    return signal->width == LCDEMU_MAX_BUS_WIDTH || signal->width == LCDEMU_MAX_BUS_WIDTH / 2;
}

static bool mentions_an_lcd(const char *scope)
{
    word_list list = split(scope);
    for (size_t i = 0; i < list.count; i++) {
        if (strstr(list.words[i], "lcd") != NULL) {
            return true;
        }
    }
    return false;
}

lcdemu_name_meaning lcdemu_name_meaning_of(const lcdemu_signal *signal)
{
    word_list list = split(signal->name);
    lcdemu_name_meaning best = {.role = LCDEMU_ROLE_NONE};
    for (size_t first = 0; first < list.count; first++) {
        for (size_t end = first + 1; end <= list.count && end - first <= MAX_JOINED_WORDS; end++) {
            lcdemu_name_meaning meaning = read_span(&list, first, end);
            if (suits(&meaning, signal) &&
                (best.role == LCDEMU_ROLE_NONE || meaning.merit_bits > best.merit_bits)) {
                best = meaning;
            }
        }
    }
    if (best.role != LCDEMU_ROLE_NONE) {
        best.merit_bits += mentions_an_lcd(signal->scope) ? LCD_SCOPE_BITS : 0;
        best.merit_bits -= (int)lcdemu_signal_depth(signal);
    }
    return best;
}

/* As much of Markdown as it takes to find a page's examples, links and headings. */
#ifndef TEST_DOCS_MARKDOWN_H
#define TEST_DOCS_MARKDOWN_H

#include <stdbool.h>
#include <stddef.h>

typedef struct markdown_block {
    char language[16];
    int line;
    char *text; /* without the fence's indentation */
} markdown_block;

typedef struct markdown_page {
    char *prose; /* the page, with the lines of its fenced blocks empty */
    markdown_block blocks[128];
    size_t block_count;
} markdown_page;

/* A file that cannot be read, or a fence that is not closed, fails the test. */
void markdown_read(markdown_page *page, const char *path);
void markdown_free(markdown_page *page);

/* Copies the target of the next link or image after `*at`, which starts at the prose. */
bool markdown_next_link(const char **at, char *target, size_t size);

/* Whether a heading has this anchor, as GitHub makes them. */
bool markdown_has_anchor(const markdown_page *page, const char *anchor);

/* The start of the line after the one that `text` is in, or the end of the text. */
const char *next_line(const char *text);

#endif

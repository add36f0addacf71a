#include "test/docs/markdown.h"

#include "test/support/files.h"
#include "test/support/testing.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#define FENCE "```"

const char *next_line(const char *text)
{
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

static markdown_block *open_block(markdown_page *page, const char *fence, int line)
{
    assert_true(page->block_count < COUNT(page->blocks));
    markdown_block *block = &page->blocks[page->block_count++];
    const char *language = fence + strspn(fence, "` ");
    *block = (markdown_block){.line = line, .text = calloc(strlen(fence) + 1, 1)};
    snprintf(block->language, sizeof block->language, "%.*s", (int)strcspn(language, " \n"),
             language);
    return block;
}

void markdown_read(markdown_page *page, const char *path)
{
    size_t size = 0;
    char *text = read_file(path, &size);
    *page = (markdown_page){.prose = calloc(size + 2, 1)};
    markdown_block *block = NULL;
    size_t fence_indent = 0;
    int number = 1;
    for (const char *line = text; *line != '\0'; line = next_line(line), number++) {
        size_t indent = strspn(line, " ");
        size_t length = strcspn(line, "\n");
        if (strncmp(line + indent, FENCE, strlen(FENCE)) == 0) {
            block = block == NULL ? open_block(page, line + indent, number) : NULL;
            fence_indent = indent;
        } else if (block != NULL) {
            indent = indent < fence_indent ? indent : fence_indent;
            strncat(block->text, line + indent, length + 1 - indent);
        } else {
            strncat(page->prose, line, length);
        }
        page->prose[strlen(page->prose)] = '\n';
    }
    free(text);
    if (block != NULL) {
        fail_msg("%s:%d: this block is not closed", path, block->line);
    }
}

void markdown_free(markdown_page *page)
{
    for (size_t i = 0; i < page->block_count; i++) {
        free(page->blocks[i].text);
    }
    free(page->prose);
}

bool markdown_next_link(const char **at, char *target, size_t size)
{
    static const char *const openings[] = {"](", "src=\"", "href=\""};
    bool in_code = false;
    for (; **at != '\0'; ++*at) {
        in_code = **at != '\n' && in_code != (**at == '`');
        for (size_t i = 0; i < COUNT(openings) && !in_code; i++) {
            if (strncmp(*at, openings[i], strlen(openings[i])) == 0) {
                *at += strlen(openings[i]);
                snprintf(target, size, "%.*s", (int)strcspn(*at, ") \"\n"), *at);
                return true;
            }
        }
    }
    return false;
}

static bool heading_has_anchor(const char *heading, const char *anchor)
{
    for (const char *at = heading + strspn(heading, "# "); *at != '\n'; at++) {
        int letter = *at == ' ' ? '-' : tolower((unsigned char)*at);
        if ((letter == '-' || letter == '_' || !ispunct(letter)) &&
            letter != (unsigned char)*anchor++) {
            return false;
        }
    }
    return *anchor == '\0';
}

bool markdown_has_anchor(const markdown_page *page, const char *anchor)
{
    for (const char *line = page->prose; *line != '\0'; line = next_line(line)) {
        if (*line == '#' && heading_has_anchor(line, anchor)) {
            return true;
        }
    }
    return false;
}

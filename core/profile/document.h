/* One YAML file as libyaml's tree, held to the limits that a profile has. */
#ifndef LCDEMU_CORE_PROFILE_DOCUMENT_H
#define LCDEMU_CORE_PROFILE_DOCUMENT_H

#include "core/profile/error.h"

#include <yaml.h>

enum {
    LCDEMU_PATH_SIZE = 4096
};

typedef struct lcdemu_document {
    char name[LCDEMU_PATH_SIZE]; /* its path, or its built-in name */
    bool on_disk;                /* else it can name no file */
    yaml_document_t tree;
} lcdemu_document;

/* A node, with what a message about it needs. With no `node`, it stands for the whole document. */
typedef struct lcdemu_node {
    lcdemu_document *document;
    const yaml_node_t *node;
    const char *key; /* "geometry.board_mm"; NULL at the top */
} lcdemu_node;

/* `text` is plain, as text_file.h makes it. If this succeeds, the caller frees the document. */
bool lcdemu_document_parse(lcdemu_document *document, const char *text, lcdemu_error *error);
void lcdemu_document_free(lcdemu_document *document);

/* Sets "FILE:LINE: KEY: ..." and returns false. The arguments may point into `error`. */
bool lcdemu_node_fail(lcdemu_node at, lcdemu_error *error, const char *format, ...)
    LCDEMU_PRINTF(3);

/* Puts the node's place before the message that `error` has. Returns false. */
bool lcdemu_node_blame(lcdemu_node at, lcdemu_error *error);

/* A scalar's text. NULL if it is empty or no scalar. */
const char *lcdemu_node_text(lcdemu_node at, lcdemu_error *error);

/* Copies a scalar that is to be shown: one line of printable text that fits. */
bool lcdemu_node_copy(lcdemu_node at, char *copy, size_t size, lcdemu_error *error);

/* The length of a list of at most `most` items. -1 if it is anything else. */
int lcdemu_node_length(lcdemu_node at, int most, lcdemu_error *error);
lcdemu_node lcdemu_node_item(lcdemu_node list, int index);

/* The value of `key` in a mapping, or a `node` of NULL. */
lcdemu_node lcdemu_node_find(lcdemu_node at, const char *key);

/* Gives, for each of a mapping's possible `keys`, its value, or a `node` of NULL. Any other key, or
 * one that comes twice, is an error. */
bool lcdemu_node_fields(lcdemu_node at, const char *const *keys, size_t count, lcdemu_node *fields,
                        lcdemu_error *error);

#endif

#include "core/profile/document.h"

#include "core/profile/nearest.h"
#include "core/profile/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_NESTING = 8
};

bool lcdemu_node_fail(lcdemu_node at, lcdemu_error *error, const char *format, ...)
{
    char cause[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    char line[32] = "";
    if (at.node != NULL) {
        snprintf(line, sizeof line, ":%zu", at.node->start_mark.line + 1);
    }
    return lcdemu_fail(error, "%s%s: %s%s%s", at.document->name, line, at.key != NULL ? at.key : "",
                       at.key != NULL ? ": " : "", cause);
}

bool lcdemu_node_blame(lcdemu_node at, lcdemu_error *error)
{
    return error != NULL && lcdemu_node_fail(at, error, "%s", error->message);
}

static bool fail_to_parse(const yaml_parser_t *parser, const char *text, const char *name,
                          lcdemu_error *error)
{
    if (parser->problem == NULL) {
        return lcdemu_fail(error, "%s: out of memory", name);
    }
    /* The reader, which refuses control characters, counts bytes and not lines. */
    size_t line = parser->problem_mark.line + 1;
    for (size_t i = 0; parser->error == YAML_READER_ERROR && i < parser->problem_offset; i++) {
        line += text[i] == '\n';
    }
    char context[160] = "";
    if (parser->context != NULL) {
        snprintf(context, sizeof context, " %s from line %zu", parser->context,
                 parser->context_mark.line + 1);
    }
    bool has_tabs = text[0] == '\t' || strstr(text, "\n\t") != NULL;
    return lcdemu_fail(error, "%s:%zu: this is not valid YAML: %s%s%s", name, line, parser->problem,
                       context, has_tabs ? "; indent with spaces, not tabs" : "");
}

/* Before a tree is built: libyaml's time grows with the square of the nesting. */
static bool check_limits(yaml_parser_t *parser, const char *text, const char *name,
                         lcdemu_error *error)
{
    int depth = 0;
    int documents = 0;
    yaml_event_type_t type = YAML_NO_EVENT;
    while (type != YAML_STREAM_END_EVENT) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event)) {
            return fail_to_parse(parser, text, name, error);
        }
        type = event.type;
        size_t line = event.start_mark.line + 1;
        yaml_event_delete(&event);
        depth += type == YAML_SEQUENCE_START_EVENT || type == YAML_MAPPING_START_EVENT;
        depth -= type == YAML_SEQUENCE_END_EVENT || type == YAML_MAPPING_END_EVENT;
        if (depth > MAX_NESTING) {
            return lcdemu_fail(error, "%s:%zu: the nesting passes the limit of %d levels", name,
                               line, MAX_NESTING);
        }
        if (type == YAML_ALIAS_EVENT) {
            return lcdemu_fail(error, "%s:%zu: a profile takes no YAML alias: write the value out",
                               name, line);
        }
        if (type == YAML_DOCUMENT_START_EVENT && ++documents > 1) {
            return lcdemu_fail(
                error, "%s:%zu: a second YAML document starts here; a profile is one", name, line);
        }
    }
    return documents > 0 || lcdemu_fail(error, "%s: the profile is empty", name);
}

static bool start_parser(yaml_parser_t *parser, const char *text, const char *name,
                         lcdemu_error *error)
{
    if (!yaml_parser_initialize(parser)) {
        return lcdemu_fail(error, "%s: out of memory", name);
    }
    yaml_parser_set_input_string(parser, (const unsigned char *)text, strlen(text));
    return true;
}

bool lcdemu_document_parse(lcdemu_document *document, const char *text, lcdemu_error *error)
{
    const char *name = document->name;
    yaml_parser_t parser;
    if (!start_parser(&parser, text, name, error)) {
        return false;
    }
    bool ok = check_limits(&parser, text, name, error);
    yaml_parser_delete(&parser);
    if (!ok || !start_parser(&parser, text, name, error)) {
        return false;
    }
    ok = yaml_parser_load(&parser, &document->tree) || fail_to_parse(&parser, text, name, error);
    yaml_parser_delete(&parser);
    return ok;
}

void lcdemu_document_free(lcdemu_document *document)
{
    yaml_document_delete(&document->tree);
}

const char *lcdemu_node_text(lcdemu_node at, lcdemu_error *error)
{
    if (at.node->type != YAML_SCALAR_NODE) {
        lcdemu_node_fail(at, error, "a single word or number belongs here");
        return NULL;
    }
    const char *text = (const char *)at.node->data.scalar.value;
    if (at.node->data.scalar.length == 0) {
        lcdemu_node_fail(at, error, "it has no value (outside quotes, '#' starts a comment)");
        return NULL;
    }
    if (strlen(text) != at.node->data.scalar.length) {
        lcdemu_node_fail(at, error, "the value has a NUL character in it");
        return NULL;
    }
    return text;
}

bool lcdemu_node_copy(lcdemu_node at, char *copy, size_t size, lcdemu_error *error)
{
    const char *text = lcdemu_node_text(at, error);
    if (text == NULL) {
        return false;
    }
    if (strlen(text) >= size) {
        return lcdemu_node_fail(at, error, "'%.60s' passes the limit of %zu bytes", text, size - 1);
    }
    lcdemu_printable(copy, size, text);
    return (strcmp(copy, text) == 0 && strchr(text, '\n') == NULL) ||
           lcdemu_node_fail(at, error, "it must be one line, with no control characters");
}

int lcdemu_node_length(lcdemu_node at, int most, lcdemu_error *error)
{
    if (at.node->type != YAML_SEQUENCE_NODE) {
        lcdemu_node_fail(at, error, "a list belongs here, such as [a, b]");
        return -1;
    }
    int length = (int)(at.node->data.sequence.items.top - at.node->data.sequence.items.start);
    if (length > most) {
        lcdemu_node_fail(at, error, "the list has %d items, and the limit is %d", length, most);
        return -1;
    }
    return length;
}

static lcdemu_node child_of(lcdemu_node parent, int id)
{
    parent.node = yaml_document_get_node(&parent.document->tree, id);
    return parent;
}

lcdemu_node lcdemu_node_item(lcdemu_node list, int index)
{
    return child_of(list, list.node->data.sequence.items.start[index]);
}

lcdemu_node lcdemu_node_find(lcdemu_node at, const char *key)
{
    if (at.node->type == YAML_MAPPING_NODE) {
        const yaml_node_pair_t *pair = at.node->data.mapping.pairs.start;
        for (; pair < at.node->data.mapping.pairs.top; pair++) {
            const char *word = lcdemu_node_text(child_of(at, pair->key), NULL);
            if (word != NULL && strcmp(word, key) == 0) {
                return child_of(at, pair->value);
            }
        }
    }
    at.node = NULL;
    return at;
}

bool lcdemu_node_fields(lcdemu_node at, const char *const *keys, size_t count, lcdemu_node *fields,
                        lcdemu_error *error)
{
    for (size_t i = 0; i < count; i++) {
        fields[i] = (lcdemu_node){at.document, NULL, at.key};
    }
    /* As when all the keys of a section are commented out. */
    if (at.node->type == YAML_SCALAR_NODE && at.node->data.scalar.length == 0) {
        return true;
    }
    if (at.node->type != YAML_MAPPING_NODE) {
        return lcdemu_node_fail(at, error, "keys with their values belong here, such as '%s: ...'",
                                keys[0]);
    }
    const yaml_node_pair_t *pair = at.node->data.mapping.pairs.start;
    for (; pair < at.node->data.mapping.pairs.top; pair++) {
        lcdemu_node key = child_of(at, pair->key);
        const char *word = lcdemu_node_text(key, error);
        if (word == NULL) {
            return false;
        }
        size_t i = 0;
        while (i < count && strcmp(word, keys[i]) != 0) {
            i++;
        }
        if (i == count) {
            return lcdemu_node_fail(key, error, "unknown key '%.60s'; %s", word,
                                    lcdemu_suggest(word, keys, count).text);
        }
        if (fields[i].node != NULL) {
            return lcdemu_node_fail(key, error, "duplicate key '%s'; the first is on line %zu",
                                    word, fields[i].node->start_mark.line + 1);
        }
        fields[i] = child_of(at, pair->value);
    }
    return true;
}

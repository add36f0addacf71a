/* A profile together with the ones that it extends, and the files that they name. */
#ifndef LCDEMU_CORE_PROFILE_LINEAGE_H
#define LCDEMU_CORE_PROFILE_LINEAGE_H

#include "core/profile/catalogue.h"
#include "core/profile/draft.h"

typedef struct lcdemu_lineage lcdemu_lineage;

/* `text` is plain, as text_file.h makes it. If `on_disk`, `name` is its path. NULL on failure. */
lcdemu_lineage *lcdemu_lineage_read(const char *text, const char *name, bool on_disk,
                                    lcdemu_error *error);
void lcdemu_lineage_free(lcdemu_lineage *lineage);

/* The profile's settings with all that it inherits. It lasts as long as the lineage. */
const lcdemu_draft *lcdemu_lineage_draft(const lcdemu_lineage *lineage);

/* What a setting refers to: a name in `catalogue`, or a file, from its own file's folder. */
bool lcdemu_setting_resolve(const lcdemu_setting *setting, const lcdemu_catalogue *catalogue,
                            char name[LCDEMU_PATH_SIZE], lcdemu_error *error);

#endif

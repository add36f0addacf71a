/* The panels that only draw: each is a file of this folder. */
#ifndef LCDEMU_FRONTENDS_VIEWER_PANELS_PANELS_H
#define LCDEMU_FRONTENDS_VIEWER_PANELS_PANELS_H

#include "frontends/viewer/panels/layout.h"

void lcdemu_header_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_view *view,
                        const lcdemu_sight *sight);

/* The height of the longest finding, so that the layout stands still from one to the next. */
double lcdemu_finding_card_height(lcdemu_ui *ui, double width, const lcdemu_sight *sight);
void lcdemu_finding_card_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight);

double lcdemu_hd44780_panel_height(const lcdemu_profile *profile);
void lcdemu_hd44780_panel_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight);

double lcdemu_sed1520_panel_height(const lcdemu_profile *profile);
void lcdemu_sed1520_panel_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight);

void lcdemu_transfer_list_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight);

double lcdemu_waveform_panel_height(const lcdemu_sight *sight);
void lcdemu_waveform_panel_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_sight *sight);

/* These lie over the rest. */
void lcdemu_message_draw(lcdemu_ui *ui, lcdemu_box box, const lcdemu_view *view);
double lcdemu_help_height(lcdemu_mode mode);
void lcdemu_help_draw(lcdemu_ui *ui, lcdemu_box box);

#endif

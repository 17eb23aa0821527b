/* SPDX-License-Identifier: GPL-2.0 */
/* Making a panel come back at boot. */
#ifndef LCDCTL_SAVE_H
#define LCDCTL_SAVE_H

#include "panel/client.h"

/* The file that save_panel() would write. */
const char *save_destination(const struct panel *panel, int bus);
bool save_uses_overlay(const struct panel *panel, int bus);

/* These need client_lock(), say what they have done, and return false after fail(). */
bool save_panel(const struct panel *panel, int bus);
bool save_forget(struct place place);

#endif

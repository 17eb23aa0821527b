/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's lines in the text of a Raspberry Pi's config.txt. */
#ifndef LCDCTL_CONFIG_H
#define LCDCTL_CONFIG_H

#include "panel/client.h"

/*
 * Return @text with @words as the one entry for @place that this Pi obeys, or with
 * none if @words is NULL. @family is N of the filter [piN] that this Pi passes, or
 * -1. The result is to be freed; it is NULL after fail().
 */
char *config_edit(const char *text, struct place place, const char *words, int family);

#endif
